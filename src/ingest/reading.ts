// One file, from its bytes to its documents.
import { type Chunks, Content } from "./bytes.js";
import { isWide } from "./encoding/codecs.js";
import { Decoding } from "./encoding/decoding.js";
import { looksBinary } from "./encoding/sniff.js";
import { formatByName, guessFormat } from "./formats/choose.js";
import { readJsonRows } from "./formats/json.js";
import { type Batches, type Entry, type Input, NotDocuments } from "./formats/reader.js";
import { readRecords } from "./formats/records.js";
import { splitLines, splitParagraphs } from "./formats/split.js";
import { readWholeText } from "./formats/text.js";
import type { Format, ReadOptions } from "./options.js";
import type { Origin, Recipe } from "./origin.js";

export interface ReadRequest {
  id: string;
  label: string;
  chunks: Chunks;
  /** False for a file that was found in a folder. */
  named: boolean;
  options: ReadOptions;
  note(message: string): void;
  onRead?(bytes: number): void;
}

export class Reading {
  /** Both are known by the time of the first entry. */
  kind: Origin["kind"];
  recipe: Recipe = {};

  private constructor(
    readonly content: Content,
    readonly text: Decoding,
    private readonly request: ReadRequest,
  ) {}

  /** Close `content` when done. */
  static async open(request: ReadRequest): Promise<Reading> {
    const content = await Content.open(request.chunks, request.label, request.onRead);
    const { encoding } = request.options;
    // Folders mix old files and new, and what is valid UTF-8 is hardly ever anything else.
    const choice = request.named || isWide(encoding ?? "") ? { given: encoding } : { fallback: encoding };
    return new Reading(content, await Decoding.open(content.bytes, choice), request);
  }

  async isBinary(): Promise<boolean> {
    const { named, options, label } = this.request;
    if (named && options.format !== undefined) return false;
    return looksBinary(await this.text.sketch(), formatByName(label) !== undefined);
  }

  async *entries(): Batches<Entry> {
    const { id, label, named, options, note } = this.request;
    const guess = options.format
      ? { format: options.format, sure: true }
      : guessFormat(label, await this.text.sketch(), named, options.split !== undefined);
    const input = { id, label, options, note, bytes: this.content.bytes, text: this.text, tentative: !guess.sure };
    try {
      yield* this.stream(guess.format, input);
    } catch (error) {
      if (!(error instanceof NotDocuments)) throw error;
      yield* this.stream("text", input);
    }
  }

  private async *stream(format: Format, input: Input): Batches<Entry> {
    for await (const entries of await this.read(format, input)) {
      // From here on there is no going back to read the file as text.
      input.bytes.forget();
      yield entries;
    }
  }

  private async read(format: Format, input: Input): Promise<Batches<Entry> | Entry[][]> {
    const { id, label, text, options } = input;
    this.kind = "record";
    switch (format) {
      case "json":
      case "jsonl":
        return readRecords(readJsonRows(input, format === "jsonl"), input);
      case "csv":
      case "tsv":
        return readRecords((await import("./formats/csv.js")).readCsvRows(input, format === "csv" ? "," : "\t"), input);
      case "trec":
        return (await import("./formats/trec.js")).readTrec(input);
      case "html":
        this.kind = "html";
        return [[{ line: 1, document: { id, ...(await (await import("./formats/html.js")).readHtml(text, label)) } }]];
      case "text":
      case "markdown": {
        this.kind = options.split === undefined ? undefined : "part";
        if (options.split !== undefined) return options.split === "lines" ? splitLines(input) : splitParagraphs(input);
        const whole = await readWholeText(input);
        this.recipe = { ...whole.recipe, gzip: this.content.gzipped || undefined };
        return [[{ line: 1, document: { id, text: whole.text } }]];
      }
    }
  }
}
