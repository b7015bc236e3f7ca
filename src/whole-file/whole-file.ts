import { ForewordError, isDamage } from "../base/errors.js";
import { viewOf } from "../coding/arrays.js";
import { chunkCount, readChunk } from "../reader/chunks.js";
import { isNewerFormat, type Manifest, newerFormat, readManifest } from "../reader/manifest.js";
import type { Snapshot } from "../reader/snapshot.js";
import { type ReadOptions, Snapshots } from "../reader/snapshots.js";
import { SqliteTables } from "./sqlite-tables.js";

const SQLITE_MARK = "SQLite format 3\0";
const OUR_MARK = "FWRD";
const OUR_MARK_OFFSET = 68;
const FORMAT_OFFSET = 60;

/** An index whose file has been read into memory, and checked. */
export interface WholeFile {
  manifest: Manifest;
  snapshot: Snapshot;
  fileBytes: number;
}

/** `name` is what messages call the file, such as its URL. */
export async function openWholeFile(bytes: Uint8Array, name: string, options: ReadOptions = {}): Promise<WholeFile> {
  try {
    const stated = bearsOurMark(bytes) && bytes.length > OUR_MARK_OFFSET ? viewOf(bytes).getInt32(FORMAT_OFFSET) : 0;
    if (isNewerFormat(stated)) throw newerFormat(`The index in ${name}`, stated, ", or its header is damaged");
    const file = read(bytes, options);
    await file.snapshot.prepare().catch((cause: Error) => {
      throw new ForewordError("IO", `Cannot load the stemmer for ${name}: ${cause.message}`, { cause });
    });
    return file;
  } catch (error) {
    throw isDamage(error) && !bearsOurMark(bytes) ? notAnIndex(bytes, name) : explain(error, name);
  }
}

/** Turns the clause that a decoder threw into a sentence. Other errors pass unchanged. */
export function explain(error: unknown, name: string): unknown {
  if (!isDamage(error) || error.cause !== undefined) return error;
  return new ForewordError("DAMAGED", `The index in ${name} is damaged (${error.message}).`, { cause: error });
}

export function isWebPage(bytes: Uint8Array): boolean {
  return /^\s*<[!?a-z]/i.test(new TextDecoder().decode(bytes.subarray(0, 200)));
}

export function notAnIndex(bytes: Uint8Array, name: string): ForewordError {
  const advice = isWebPage(bytes) ? " It is a web page, which a server may send in place of a file that it lacks." : "";
  return new ForewordError("WRONG_FORMAT", `There is no Foreword index in ${name}.${advice}`);
}

function read(bytes: Uint8Array, options: ReadOptions): WholeFile {
  const tables = new SqliteTables(bytes);
  const copies = tables.rows("manifest");
  const manifest = readManifest((copy) => copies.get(copy)?.[1]);
  const chunks = tables.rows("chunks");
  const rows = { blob: (id: number) => chunks.get(id)?.[1] };
  for (const stored of manifest.segments) {
    for (let chunk = 0; chunk < chunkCount(stored.length); chunk++) readChunk(rows, stored, chunk);
  }
  return { manifest, snapshot: new Snapshots(rows, options).of(manifest), fileBytes: bytes.length };
}

/** A file that ends before the mark gets the benefit of the doubt. */
function bearsOurMark(bytes: Uint8Array): boolean {
  const text = (from: number, length: number): string => String.fromCharCode(...bytes.subarray(from, from + length));
  if (bytes.length >= OUR_MARK_OFFSET + OUR_MARK.length) return text(OUR_MARK_OFFSET, OUR_MARK.length) === OUR_MARK;
  return SQLITE_MARK.startsWith(text(0, SQLITE_MARK.length));
}
