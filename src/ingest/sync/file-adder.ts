// Adds one file's documents to a transaction, each with its origin.
import { basename } from "node:path";
import { type Document, type Metadata, type StoredDocument, validateDocument } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { encodePath } from "../../base/links.js";
import type { Transaction } from "../../store/write/transaction.js";
import { isBlank } from "../common/lines.js";
import type { AddFilesOptions, Format, ReadOptions } from "../common/options.js";
import { UTF8 } from "../encoding/codecs.js";
import { Unreadable } from "../extract/limits.js";
import { FileReading } from "../formats/file-reading.js";
import type { Batches, Entry, ReadSettings, Structure } from "../formats/reader.js";
import { extractedFrom, type FileStamp, type Origin, toStored } from "../origin/origin.js";
import { storedOutline } from "../origin/outline.js";
import type { FoundFile, Root } from "../walk/root.js";
import { readerVersion } from "./reader-versions.js";
import type { Report } from "./report.js";
import type { SiteName } from "./site-name.js";
import { asSkip } from "./skips.js";

export interface FileJob {
  file: FoundFile;
  root: Root;
  revision: number;
  site: SiteName;
  options: AddFilesOptions & ReadSettings;
  /** Throws if a document of this id must not be added. */
  claim(id: string): void;
  onRead(bytes: number): void;
}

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

/** The options that shape documents, as an origin keeps them. `exact` is not among them: it shows in the kind. */
export function optionsKey(options: ReadOptions, kind?: Origin["kind"]): string | undefined {
  const { format, encoding, split, idField, titleField, textField, baseUrl } = options;
  const keepMenus = (kind === "html" && options.keepMenus) || undefined;
  const json = JSON.stringify({ format, encoding, split, idField, titleField, textField, keepMenus, baseUrl });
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

function baseOf({ isFolder, path, name, label }: Root, baseUrl: string | undefined): string | undefined {
  if (baseUrl === undefined || isFolder) return baseUrl;
  const file = path === undefined ? name : basename(label);
  return file === undefined ? undefined : baseUrl + encodePath(file);
}

class FileAdder {
  count = 0;
  bad = 0;
  /** The last document carries the stamp, so each waits until the next is known. */
  private waiting: StoredDocument | undefined;
  private shared: Metadata | undefined;
  reading: FileReading | undefined;
  /** What is known of the waiting document alone. */
  private own: Origin | undefined;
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
    for await (const entries of this.entries()) {
      this.shared ??= toStored({ ...this.origin(), first: undefined });
      for (const entry of entries) {
        const fault = faultOf(entry, this.job.file.label);
        if (fault !== undefined) this.refuse(fault, " --skip-bad leaves out bad records and goes on.");
        else if ("document" in entry) {
          this.job.claim(entry.document.id);
          // The metadata of Markdown and of mail is part of their text too.
          if (entry.document.meta && this.shared.kind === "record") this.report.noteKeys(entry.document.meta);
          if (this.isEmpty(entry.document))
            this.report.warn(
              "empty",
              `${this.job.file.label} came out empty; any words in it may be pictures, or be made by a script.`,
            );
          if (this.waiting !== undefined) await this.transaction.add(this.waiting);
          this.waiting = entry.document;
          const structure = this.shared.file === undefined ? this.reading?.structure : entry.structure;
          this.own = structure && (await this.describe(entry.document, structure));
          this.count++;
          this.waiting.origin = this.count === 1 || this.own ? toStored(this.origin()) : this.shared;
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

  /** An empty text file or record is plain to see. Where the text was extracted, some may have been missed. */
  private isEmpty({ text }: Document): boolean {
    const kind = this.shared?.kind;
    return (kind === "extract" || kind === "html") && isBlank(text);
  }

  private async describe({ title, text }: Document, { pages, body, headings }: Structure): Promise<Origin> {
    const isPage = title !== undefined && this.reading?.origin.kind === "html";
    return {
      pages,
      body,
      siteAt: isPage ? await this.job.site.startIn(title) : undefined,
      outline: storedOutline(text, headings),
    };
  }

  private origin(): Origin {
    const { file, root, revision } = this.job;
    const { kind, format } = this.reading?.origin ?? {};
    const isOneOfMany = kind === "part" || kind === "record";
    // What neighbouring files share comes first, where it compresses as one run.
    return {
      kind,
      format,
      type: file.lastingId === undefined ? undefined : "eml",
      root: root.path,
      inode: root.inode,
      base: baseOf(root, this.job.options.baseUrl),
      depth: root.name?.includes("/") ? root.name.split("/").length : undefined,
      file: isOneOfMany ? file.id : undefined,
      first: (isOneOfMany && root.isFolder && this.count <= 1) || undefined,
      revision: revision || undefined,
      modified: file.modified,
      ...this.own,
    };
  }

  private stamp(hash: string): FileStamp {
    const { id, size, time, fileInode } = this.job.file;
    const count = this.count - this.report.duplicates.within({ root: this.job.root.path, id });
    const counts = { count: count === 1 ? undefined : count, bad: this.bad || undefined };
    const options = optionsKey(this.job.options, this.reading?.origin.kind);
    const reader = readerVersion(this.job.file.label, this.reading?.origin ?? {});
    return { hash, size, time, fileInode, ...counts, options, reader, ...this.reading?.recipe };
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
