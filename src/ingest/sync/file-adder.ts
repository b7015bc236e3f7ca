// Adds one file's documents to a transaction, each with its origin.
import { type Document, type Metadata, type StoredDocument, validateDocument } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import type { Transaction } from "../../store/write/transaction.js";
import { isBlank } from "../common/lines.js";
import type { Format } from "../common/options.js";
import { UTF8 } from "../encoding/codecs.js";
import { Unreadable } from "../extract/limits.js";
import { FileReading } from "../formats/file-reading.js";
import type { Batches, Entry } from "../formats/reader.js";
import { extractedFrom, type Origin, toStored } from "../origin/origin.js";
import { type FileJob, fileOrigin, fileStamp, ownOrigin } from "./file-origins.js";
import type { Report } from "./report.js";
import { asSkip } from "./skips.js";

export interface FileResult {
  count: number;
  /** Undefined if some of the file was not read, so that nothing can be said to be gone from it. */
  hash?: string;
  /** Set if only the file's text is kept. */
  format?: Format;
  /** How the file was read. */
  readAs?: Format;
  kind?: Origin["kind"];
  /** Why the file was left out, if it was. */
  skip?: Unreadable;
}

/** What is wrong with an entry, as an error that names the place. */
function faultOf(entry: Entry, label: string): ForewordError | undefined {
  if ("problem" in entry) return new ForewordError("BAD_INPUT", `${label}, line ${entry.line}: ${entry.problem}.`);
  try {
    validateDocument(entry.document);
    return undefined;
  } catch (error) {
    const { code, message } = error as ForewordError;
    return new ForewordError(code, `${label}, line ${entry.line}: ${message[0].toLowerCase()}${message.slice(1)}`);
  }
}

function noteEncoding({ text }: FileReading, label: string, report: Report): void {
  const { encoding = UTF8, guessed, flawed } = text;
  if (guessed) {
    report.guessed.push({ path: label, encoding });
    report.warn("encoding", `${label}: guessed the encoding ${encoding}; --encoding sets another.`);
  } else if (flawed) {
    const remedy = encoding === UTF8 ? "guessed them to be windows-1252" : "they read as \ufffd";
    report.warn("encoding", `${label}: some bytes are not valid in the encoding ${encoding}; ${remedy}.`);
  }
}

function noteContent({ text, meta }: Document, { origin: { kind } }: FileReading, label: string, report: Report): void {
  // Only a record's metadata may go unsearched. That of Markdown and of mail is part of their text too.
  if (meta && kind === "record") report.noteKeys(meta);
  // An empty text file or record is plain to see. Where the text was extracted, some may have been missed.
  if ((kind === "extract" || kind === "html") && isBlank(text)) {
    report.warn("empty", `${label} came out empty; any words in it may be pictures, or be made by a script.`);
  }
}

class FileAdder {
  count = 0;
  bad = 0;
  reading: FileReading | undefined;
  /** Known once the file has been read to its end. */
  hash: string | undefined;
  skip: Unreadable | undefined;
  format: Format | undefined;

  constructor(
    private readonly transaction: Transaction,
    private readonly job: FileJob,
    private readonly report: Report,
  ) {}

  async run(): Promise<void> {
    const { job } = this;
    // The last document carries the stamp, so each waits until the next is known.
    let waiting: StoredDocument | undefined;
    let shared: Metadata | undefined;
    for await (const entries of this.entries()) {
      const reading = this.reading as FileReading;
      shared ??= toStored(fileOrigin(job, reading, false));
      for (const entry of entries) {
        const fault = faultOf(entry, job.file.label);
        if (fault !== undefined) this.refuse(fault, " --skip-bad leaves out bad records and goes on.");
        else if ("document" in entry) {
          job.claim(entry.document.id);
          noteContent(entry.document, reading, job.file.label, this.report);
          if (waiting !== undefined) await this.transaction.add(waiting);
          waiting = entry.document;
          const structure = shared.file === undefined ? reading.structure : entry.structure;
          const own = structure && (await ownOrigin(job, reading, waiting, structure));
          const isFirst = ++this.count === 1;
          waiting.origin = isFirst || own ? toStored({ ...fileOrigin(job, reading, isFirst), ...own }) : shared;
        }
      }
    }
    if (waiting === undefined) return;
    const { reading, hash, bad } = this;
    if (reading && hash !== undefined) {
      const count = this.count - this.report.duplicates.within({ root: job.root.path, id: job.file.id });
      waiting.origin = toStored({ ...waiting.origin, ...fileStamp(job, reading, { hash, count, bad }) });
    }
    await this.transaction.add(waiting);
  }

  /** Only errors of reading arise in here. They may be skipped; those of the store may not. */
  private async *entries(): Batches<Entry> {
    const { file, root, options, onRead } = this.job;
    const { id, label } = file;
    const note = (message: string) => this.report.warn("layout", message);
    try {
      this.reading = await FileReading.open({
        id,
        label,
        options,
        note,
        onRead,
        size: file.size,
        named: !root.isFolder,
        inMaildir: file.lastingId !== undefined,
        chunks: file.chunks(),
      });
      yield* this.reading.entries();
      this.hash = await this.reading.content.fingerprint();
      this.report.filesRead++;
      this.format = extractedFrom(this.reading.origin);
      if (this.format !== undefined) this.report.noteTextOnly(this.format);
      if (this.reading.origin.format === undefined) noteEncoding(this.reading, label, this.report);
    } catch (error) {
      if (!(error instanceof ForewordError || error instanceof Unreadable)) throw error;
      if (this.count === 0) this.skip = error instanceof Unreadable ? error : asSkip(error, root, label);
      if (this.skip !== undefined) return;
      this.refuse(error instanceof Unreadable ? new ForewordError("LIMIT", `${label}: ${error.message}.`) : error);
    } finally {
      await this.reading?.content.close();
    }
  }

  private refuse(error: ForewordError, advice = ""): void {
    if (!this.job.options.skipBad) {
      const { guessed, encoding } = this.reading?.text ?? {};
      const doubt = guessed ? ` The encoding ${encoding} was a guess; --encoding sets another.` : "";
      throw new ForewordError(error.code, error.message + doubt + advice, { cause: error.cause });
    }
    this.bad++;
    this.report.warn("bad", `Skipped: ${error.message}`);
  }
}

export async function addFile(transaction: Transaction, job: FileJob, report: Report): Promise<FileResult> {
  const adder = new FileAdder(transaction, job, report);
  await adder.run();
  report.indexed += adder.count;
  const { count, skip } = adder;
  return {
    count,
    skip,
    hash: adder.bad === 0 ? adder.hash : undefined,
    format: adder.format,
    readAs: adder.reading?.format,
    kind: adder.reading?.origin.kind,
  };
}
