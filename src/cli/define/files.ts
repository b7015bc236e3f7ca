import { type Command, Option } from "commander";
import { FORMATS, SPLITS } from "../../ingest/common/options.js";
import { examples, fieldWeights, repeated } from "./arguments.js";

export function defineFileCommands(program: Command): void {
  program
    .command("index")
    .summary("index folders, files or records")
    .description("Create an index, or add to it, from folders, files or standard input.")
    .argument("<db>", "the index file")
    .argument("<input...>", "folders and files, or - for standard input")
    .option("--language <code>", "the language to stem, fixed when the index is created (default: en)")
    .option("--field <key[:weight]>", "also search this column or key, or '*' for all (repeatable)", fieldWeights)
    .option("--base-url <url>", "where the folder is on the web, such as https://example.org/docs/; hits link there")
    .option("--watch", "keep running, and follow every change; implies --prune and --skip-bad")
    .option("--prune", "remove documents whose files or records are gone from these inputs")
    .option("--skip-bad", "leave out bad records instead of stopping")
    .option("--reread", "read every file again, even if it has not changed")
    .option("--json", "print the summary as JSON")
    .optionsGroup("Choosing files in a folder:")
    .option("--include <glob>", "read only files that match (repeatable)", repeated)
    .option("--exclude <glob>", "leave out files and folders that match (repeatable)", repeated)
    .option("--hidden", "also read names that begin with a dot")
    .option("--no-ignore", "also read what .gitignore lists")
    .optionsGroup("Reading files:")
    .addOption(new Option("--format <format>", "read every file in this format").choices(FORMATS))
    .option("--encoding <name>", "the encoding of the files, such as windows-1251 or shift_jis")
    .addOption(new Option("--split <unit>", "make a document of each part of a text file").choices(SPLITS))
    .option("--exact", "store mail, RTF and notebooks exactly as they are, not as their text")
    .option("--keep-menus", "keep the menus and footers of HTML pages")
    .option("--id-field <name>", "the field or column that holds a record's id")
    .option("--title-field <name>", "the field or column that holds its title")
    .option("--text-field <name>", "the field or column that holds its text (repeatable)", repeated)
    .optionsGroup("Inputs that share a name:")
    .option("--name <name>", "begin ids with this instead of the input's own name")
    .option("--replace", "take over the documents of another folder or file of the same name")
    .addHelpText(
      "after",
      examples(
        "foreword index notes.db ~/notes",
        "foreword index notes.db ~/notes --prune --include '*.md'",
        "foreword index docs.db ~/Documents --watch",
        "foreword index site.db public --base-url https://example.org/",
        "foreword index papers.db corpus.jsonl.gz",
        "foreword index shop.db products.csv --id-field sku --text-field blurb --field brand:2",
        "foreword index book.db roman.txt --split paragraphs --language fr",
        "dmesg | foreword index logs.db - --split lines --name boot",
      ),
    )
    .action(async (db, inputs, options) => (await import("../commands/index.js")).indexCommand(db, inputs, options));

  program
    .command("export")
    .summary("get all documents back out")
    .description("Print every document as JSON Lines, or write each to a file.")
    .argument("<db>", "the index file")
    .option("--dir <folder>", "write files here; text files come back byte for byte, PDFs and the like as text")
    .option("--force", "with --dir, overwrite files that differ")
    .option("--salvage", "from a damaged index, export every document that is still whole")
    .addHelpText(
      "after",
      examples(
        "foreword export notes.db > notes.jsonl",
        "foreword export notes.db --dir restored",
        "foreword export damaged.db --salvage > rescued.jsonl",
      ),
    )
    .action(async (db, options) => (await import("../commands/export.js")).exportCommand(db, options));
}
