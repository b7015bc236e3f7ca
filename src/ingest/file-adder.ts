// Adds one file's documents to a transaction, each with its origin.
import { type Metadata, type StoredDocument, validateDocument } from "../document.js";
import { ForewordError } from "../errors.js";
import type { Transaction } from "../store/transaction.js";
import { DamagedGzip } from "./bytes.js";
import { UTF8 } from "./encoding/codecs.js";
import type { Batches, Entry } from "./formats/reader.js";
import type { AddFilesOptions, ReadOptions } from "./options.js";
import { type FileStamp, type Origin, toStored } from "./origin.js";
import { Reading } from "./reading.js";
import type { Report } from "./report.js";
import type { FoundFile, Root } from "./root.js";

export interface FileJob {
  file: FoundFile;
  root: Root;
  revision: number;
  options: AddFilesOptions;
  /** Throws if a document of this id must not be added. */
  claim(id: string): void;
  onRead(bytes: number): void;
}

export interface FileResult {
  count: number;
  /** False if some of the file was not read, so that nothing can be said to be gone from it. */
  complete: boolean;
}

/** The options that shape documents, as an origin keeps them. */
export function optionsKey({
  format,
  encoding,
  split,
  idField,
  titleField,
  textField,
}: ReadOptions): string | undefined {
  const json = JSON.stringify({ format, encoding, split, idField, titleField, textField });
  return json === "{}" ? undefined : json;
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

/** A damaged archive that the user asked for by name is an error, but one that lies about in a folder is not. */
function isUnreadable(error: ForewordError, root: Root): boolean {
  if (error instanceof DamagedGzip) return root.isFolder;
  return root.path !== undefined && (error.code === "IO" || error.code === "NOT_FOUND");
}

function noteEncoding({ text }: Reading, label: string, report: Report): void {
  const { encoding = UTF8, guessed, flawed } = text;
  if (guessed) {
    report.guessed.push({ path: label, encoding });
    report.warn("encoding", `${label}: guessed the encoding ${encoding}; --encoding sets another.`);
  } else if (flawed) {
    const remedy = encoding === UTF8 ? "guessed them to be windows-1252" : "they read as \ufffd";
    report.warn("encoding", `${label}: some bytes are not valid in the encoding ${encoding}; ${remedy}.`);
  }
}

class FileAdder {
  count = 0;
  bad = 0;
  /** The last document carries the stamp, so each waits until the next is known. */
  private waiting: StoredDocument | undefined;
  private shared: Metadata | undefined;
  private reading: Reading | undefined;
  /** Known once the file has been read to its end. */
  hash: string | undefined;

  constructor(
    private readonly transaction: Transaction,
    private readonly job: FileJob,
    private readonly report: Report,
  ) {}

  async run(): Promise<void> {
    for await (const entries of this.entries()) {
      this.shared ??= toStored(this.origin());
      for (const entry of entries) {
        const fault = faultOf(entry, this.job.file.label);
        if (fault !== undefined) this.refuse(fault);
        else if ("document" in entry) {
          this.job.claim(entry.document.id);
          if (this.waiting !== undefined) await this.transaction.add(this.waiting);
          this.waiting = entry.document;
          this.waiting.origin = this.shared;
          this.count++;
        }
      }
    }
    if (this.waiting === undefined) return;
    if (this.hash !== undefined) this.waiting.origin = toStored({ ...this.origin(), ...this.stamp(this.hash) });
    await this.transaction.add(this.waiting);
  }

  /** Only errors of reading arise in here. They may be skipped; those of the store may not. */
  private async *entries(): Batches<Entry> {
    const { file, root, options, onRead } = this.job;
    const { id, label } = file;
    const note = (message: string) => this.report.warn("layout", message);
    try {
      this.reading = await Reading.open({
        id,
        label,
        options,
        note,
        onRead,
        named: !root.isFolder,
        chunks: file.chunks(),
      });
      if (await this.reading.isBinary()) {
        this.report.skipped.push({ path: label, reason: "binary" });
        return;
      }
      yield* this.reading.entries();
      this.hash = await this.reading.content.fingerprint();
      this.report.filesRead++;
      noteEncoding(this.reading, label, this.report);
    } catch (error) {
      if (!(error instanceof ForewordError)) throw error;
      if (this.count === 0 && isUnreadable(error, root))
        this.report.skipped.push({ path: label, reason: "unreadable" });
      else this.refuse(error);
    } finally {
      await this.reading?.content.close();
    }
  }

  private refuse(error: ForewordError): void {
    if (!this.job.options.skipBad) throw error;
    this.bad++;
    this.report.warn("bad", `Skipped: ${error.message}`);
  }

  private origin(): Origin {
    const { file, root, revision } = this.job;
    const kind = this.reading?.kind;
    const isWhole = kind === undefined || kind === "html";
    return {
      kind,
      root: root.path,
      inode: root.inode,
      file: isWhole ? undefined : file.id,
      revision: revision || undefined,
    };
  }

  private stamp(hash: string): FileStamp {
    const { size, time } = this.job.file;
    const counts = { count: this.count === 1 ? undefined : this.count, bad: this.bad || undefined };
    return { hash, size, time, ...counts, options: optionsKey(this.job.options), ...this.reading?.recipe };
  }
}

export async function addFile(transaction: Transaction, job: FileJob, report: Report): Promise<FileResult> {
  const adder = new FileAdder(transaction, job, report);
  await adder.run();
  report.indexed += adder.count;
  return { count: adder.count, complete: adder.hash !== undefined && adder.bad === 0 };
}
