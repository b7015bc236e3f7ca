// Adds one file's documents to a batch, each with its origin.
import { type StoredDocument, validateDocument } from "../document.js";
import { ForewordError } from "../errors.js";
import type { Batch } from "../store/batch.js";
import { UTF8 } from "./encoding/codecs.js";
import type { Entry } from "./formats/reader.js";
import type { IngestOptions, ReadOptions } from "./options.js";
import { type Origin, toStored } from "./origin.js";
import { Reading } from "./reading.js";
import type { Report } from "./report.js";
import type { Source, SourceFile } from "./source.js";

export interface FileJob {
  file: SourceFile;
  source: Source;
  revision: number;
  options: IngestOptions;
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

/** Keeps the errors of reading, which may be skipped, apart from those of the store, which may not. */
async function* untilFailure(
  open: () => Promise<Reading>,
  onFailure: (error: ForewordError) => void,
  onBinary: () => void,
) {
  let reading: Reading | undefined;
  try {
    reading = await open();
    if (await reading.isBinary()) return onBinary();
    for await (const entries of reading.entries()) yield { reading, entries };
    yield { reading, entries: [], hash: await reading.content.fingerprint() };
  } catch (error) {
    if (!(error instanceof ForewordError)) throw error;
    onFailure(error);
  } finally {
    await reading?.content.close();
  }
}

export async function addFile(batch: Batch, job: FileJob, report: Report): Promise<FileResult> {
  const { file, source, options } = job;
  const { id, label } = file;
  const named = !source.isFolder;
  let [count, bad, complete] = [0, 0, false];
  const refuse = (error: ForewordError) => {
    if (!options.skipBad) throw error;
    bad++;
    report.warn("bad", `Skipped: ${error.message}`);
  };
  const onFailure = (error: ForewordError) => {
    const isUnreadable =
      error.code === "IO" || error.code === "NOT_FOUND" || (!named && error.code === "BAD_INPUT" && !options.format);
    if (count > 0 || !isUnreadable || source.root === undefined) refuse(error);
    else report.skipped.push({ path: label, reason: "unreadable" });
  };
  const note = (message: string) => report.warn("layout", message);
  const open = () => Reading.open({ id, label, named, options, note, chunks: file.chunks(), onRead: job.onRead });
  const onBinary = () => void report.skipped.push({ path: label, reason: "binary" });

  // The last document carries the seal, so each waits until the next is known.
  let waiting: StoredDocument | undefined;
  let shared: StoredDocument["origin"];
  for await (const { reading, entries, hash } of untilFailure(open, onFailure, onBinary)) {
    const { kind } = reading;
    const isWhole = kind === undefined || kind === "html";
    const origin: Origin = {
      kind,
      root: source.root,
      inode: source.inode,
      file: isWhole ? undefined : id,
      revision: job.revision || undefined,
    };
    shared ??= toStored(origin);
    for (const entry of entries) {
      const fault = faultOf(entry, label);
      if (fault !== undefined) refuse(fault);
      if (fault !== undefined || "problem" in entry) continue;
      job.claim(entry.document.id);
      if (waiting !== undefined) await batch.add(waiting);
      waiting = entry.document;
      waiting.origin = shared;
      count++;
    }
    if (hash === undefined) continue;
    const seal = {
      hash,
      size: file.size,
      time: file.time,
      count: count === 1 ? undefined : count,
      bad: bad || undefined,
    };
    if (waiting !== undefined)
      waiting.origin = toStored({ ...origin, ...seal, options: optionsKey(options), ...reading.recipe });
    complete = bad === 0;
    report.filesRead++;
    noteEncoding(reading, label, report);
  }
  if (waiting !== undefined) await batch.add(waiting);
  report.indexed += count;
  return { count, complete };
}
