// One file, from its bytes to its documents.
import { type Chunks, Content } from "../common/bytes.js";
import type { Format } from "../common/options.js";
import { isWide } from "../encoding/codecs.js";
import { Decoding } from "../encoding/decoding.js";
import { looksBinary } from "../encoding/sniff.js";
import { Unreadable } from "../extract/limits.js";
import type { Origin, Recipe } from "../origin/origin.js";
import { formatByName, type Guess, guessFormat, isExtracted } from "./choose.js";
import { readJsonRows } from "./json.js";
import {
  type Batches,
  type Entry,
  type FileContents,
  type Input,
  NotDocuments,
  type ReadSettings,
  type Structure,
} from "./reader.js";
import { readRecords } from "./records.js";
import { splitLines, splitParagraphs } from "./split.js";
import { readWholeText } from "./text.js";

export interface ReadRequest {
  id: string;
  label: string;
  chunks: Chunks;
  /** On the disk, if it is known. */
  size?: number;
  /** False for a file that was found in a folder. */
  named: boolean;
  inMaildir?: boolean;
  options: ReadSettings;
  note(message: string): void;
  onRead?(bytes: number): void;
}

const asRecords = (entries: Batches<Entry>): FileContents => ({ origin: { kind: "record" }, entries });

export class FileReading {
  /** These are known by the time of the first entry. */
  format: Format | undefined;
  /** Of a file that is one document. */
  structure: Structure = {};
  origin: Origin = {};
  recipe: Recipe = {};

  private constructor(
    readonly content: Content,
    readonly text: Decoding,
    private readonly request: ReadRequest,
  ) {}

  /** Close `content` when done. */
  static async open(request: ReadRequest): Promise<FileReading> {
    const content = await Content.open(request.chunks, request.label, request.onRead);
    const { encoding } = request.options;
    // Folders mix old files and new, and what is valid UTF-8 is hardly ever anything else.
    const choice = request.named || isWide(encoding ?? "") ? { given: encoding } : { fallback: encoding };
    return new FileReading(content, await Decoding.open(content.bytes, choice), request);
  }

  /** Throws `Unreadable`, before the first entry, for a file that is to be skipped. */
  async *entries(): Batches<Entry> {
    const { id, label, size, options, note } = this.request;
    const { format, sure } = await this.chooseFormat();
    const input = { id, label, size, options, note, bytes: this.content.bytes, text: this.text, tentative: !sure };
    try {
      yield* this.stream(format, input);
    } catch (error) {
      if (!(error instanceof NotDocuments)) throw error;
      yield* this.stream("text", input);
    }
  }

  private async chooseFormat(): Promise<Guess> {
    const { label: path, named, inMaildir, options } = this.request;
    if (named && options.format !== undefined) return { format: options.format, sure: true };
    const sketch = await this.text.sketch();
    const guess = options.format
      ? { format: options.format, sure: true }
      : guessFormat(
          { path, sketch, named, inMaildir },
          { splitting: options.split !== undefined, exact: options.exact },
        );
    // A spreadsheet in a folder, like a CSV file there, is a table only if it clearly holds documents.
    if (isExtracted(guess.format)) return { format: guess.format, sure: named };
    const byName = formatByName(path);
    if (looksBinary(sketch, byName !== undefined && !isExtracted(byName)))
      throw new Unreadable("binary", "it is binary");
    return guess;
  }

  private async *stream(format: Format, input: Input): Batches<Entry> {
    const contents = await this.read(format, input);
    this.format = format;
    this.structure = { pages: contents.origin.pages, body: contents.origin.body, headings: contents.headings };
    this.origin = contents.origin;
    for await (const entries of contents.entries) {
      // From here on there is no going back to read the file as text.
      input.bytes.forget();
      yield entries;
    }
  }

  private async read(format: Format, input: Input): Promise<FileContents> {
    if (isExtracted(format)) return (await import("./extracted.js")).readExtracted(format, input);
    switch (format) {
      case "json":
      case "jsonl":
        return asRecords(readRecords(readJsonRows(input, format === "jsonl"), input));
      case "csv":
      case "tsv": {
        const { readCsvRows } = await import("./csv.js");
        return asRecords(readRecords(readCsvRows(input, format === "csv" ? "," : "\t"), input));
      }
      case "trec":
        return asRecords((await import("./trec.js")).readTrec(input));
      case "html":
        return (await import("./html.js")).readHtml(input);
      case "text":
      case "markdown":
        return this.readText(format, input);
    }
  }

  private async readText(format: Format, input: Input): Promise<FileContents> {
    const { id, label, options, note } = input;
    if (options.split !== undefined) {
      return { origin: { kind: "part" }, entries: (options.split === "lines" ? splitLines : splitParagraphs)(input) };
    }
    const { text, recipe } = await readWholeText(input);
    this.recipe = { ...recipe, gzip: this.content.gzipped || undefined };
    if (format === "text") return { origin: {}, entries: [[{ line: 1, document: { id, text } }]] };
    const { describeMarkdown } = await import("./markdown.js");
    const { body, headings, ...facts } = await describeMarkdown(text, (clause) => note(`${label}: ${clause}.`));
    return { origin: { body }, headings, entries: [[{ line: 1, document: { id, text, ...facts } }]] };
  }
}
