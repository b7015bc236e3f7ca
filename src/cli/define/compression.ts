// Loaded at every start: it imports lists of names only, and each action loads its own work.
import { type Command, InvalidArgumentError, Option } from "commander";
import { CODER_NAMES, DECODER_NAMES, MAX_SYMBOLS, MAX_TABLE_BITS } from "../../tools/coders/common/coder.js";
import { ALPHABET_NAMES, LOSSLESS_ALPHABETS } from "../../tools/measure/alphabets/names.js";
import { BASELINE_NAMES, MAX_BROTLI_LEVEL } from "../../tools/measure/options.js";
import { examples, wholeNumber } from "./arguments.js";

const PARAMETER_HELP = {
  "--block-size": "how many symbols a block has (B), for the coders that work in blocks or packets",
  "--window": 'how many recent symbols the coder "window" counts (d)',
  "--parts": 'how many parts the coder "partial-sort" uses (K)',
  "--remember": 'how many recent blocks the coder "bubble-for" counts (k)',
};

/** A parser for an option that takes values with commas between them, and may be repeated. */
function list<T>(parse: (text: string) => T | readonly T[]): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => earlier.concat(...text.split(",").map((item) => parse(item.trim())));
}

function namesOption(flags: string, help: string, names: readonly string[]): Option {
  const parse = (text: string): string | readonly string[] => {
    if (text === "all") return names;
    if (names.includes(text)) return text;
    throw new InvalidArgumentError(`Choose from ${names.join(", ")}, or all.`);
  };
  return new Option(flags, `${help}: ${names.join(", ")}, or all`).argParser(list(parse));
}

function defineMeasure(program: Command): void {
  const command = program
    .command("measure")
    .summary("compare Huffman coders on a file")
    .description("Compare Huffman coders in size and speed. Each value of a comma-separated list is measured.")
    .argument("<input...>", "files or indexes of up to 256 MiB of text, or - for standard input")
    .addOption(namesOption("-a, --alphabet <names>", "what a symbol is (default words)", ALPHABET_NAMES))
    .addOption(
      namesOption("-c, --coder <names>", "the coders to compare (default all)", [...CODER_NAMES, ...BASELINE_NAMES]),
    )
    .addOption(
      namesOption("--decoder <names>", 'how to decode the coder "static" (default multi-codeword)', DECODER_NAMES),
    )
    .option(
      "--table-bits <list>",
      'how many bits the decoder of "static" looks up at once',
      list(wholeNumber(1, MAX_TABLE_BITS)),
    );
  for (const [flag, help] of Object.entries(PARAMETER_HELP)) {
    command.option(`${flag} <list>`, help, list(wholeNumber(1, MAX_SYMBOLS)));
  }
  command
    .option("--sweep", "try a range of block sizes, windows and parts")
    .option("--brotli-level <n>", "Brotli's level (default 9)", wholeNumber(0, MAX_BROTLI_LEVEL))
    .addOption(new Option("--json", "print JSON").conflicts("csv"))
    .option("--csv", "print CSV")
    .option("--html <file>", "also write a page of charts")
    .option("-f, --force", "let --html overwrite a file that is not an earlier report")
    .addHelpText(
      "after",
      examples(
        "foreword measure book.txt",
        "foreword measure book.txt --alphabet bytes --coder static --decoder all",
        "foreword measure book.txt --coder forward-incremental --block-size 1,100,10000 --csv",
        "foreword measure notes.db",
        "foreword measure book.txt --sweep --html report.html",
      ),
    )
    .action(async (inputs, options) => (await import("../commands/measure.js")).runMeasure(inputs, options));
}

function defineCompress(program: Command): void {
  const alphabetHelp = "what a symbol is; by default words for UTF-8, otherwise bytes";
  const command = program
    .command("compress")
    .summary("compress one file")
    .description("Compress one file with any of the coders.")
    .argument("[file]", "up to 256 MiB of any content, or - for standard input", "-")
    .option("-o, --output <file>", "where to write, or - for standard output (default: FILE.fwz)")
    .addOption(new Option("-a, --alphabet <name>", alphabetHelp).choices(LOSSLESS_ALPHABETS))
    .addOption(new Option("-c, --coder <name>", "the coder to use").choices(CODER_NAMES).default("forward"));
  for (const [flag, help] of Object.entries(PARAMETER_HELP)) {
    command.option(`${flag} <n>`, help, wholeNumber(1, MAX_SYMBOLS));
  }
  command
    .option("-f, --force", "overwrite the output if it exists")
    .addHelpText(
      "after",
      examples(
        "foreword compress book.txt -o book.fwz",
        "cat scan.pbm | foreword compress --alphabet bytes --coder window --window 1000 > scan.fwz",
      ),
    )
    .action(async (file, options) => (await import("../commands/compress.js")).runCompress(file, options));
}

function defineDecompress(program: Command): void {
  program
    .command("decompress")
    .summary("restore a compressed file")
    .description('Restore a file that "foreword compress" wrote.')
    .argument("[file]", "a compressed file, or - for standard input", "-")
    .option("-o, --output <file>", "where to write, or - for standard output (default: FILE without .fwz)")
    .option("-f, --force", "overwrite the output if it exists")
    .addHelpText("after", examples("foreword decompress book.fwz -o book.txt", "foreword decompress < book.fwz | less"))
    .action(async (file, options) => (await import("../commands/decompress.js")).runDecompress(file, options));
}

export function defineCompressionCommands(program: Command): void {
  defineMeasure(program);
  defineCompress(program);
  defineDecompress(program);
}
