// The manifest says what an index consists of. It is lists of varints:
//
//   [format, next segment id]   [the language's code, in ASCII]   [the searched fields and their weights, as JSON]
//   then for each segment in order:
//   [id, length in bytes, documents, digest, its deleted documents in ascending order, each less the one before]
//
// Format 1 has no fields and no digests. Any write brings a manifest up to date, and leaves old segments as they are.
import type { Database } from "better-sqlite3";
import { damaged, ForewordError } from "../base/errors.js";
import { FieldSet } from "../base/fields.js";
import { packLists, VarintReader } from "../coding/varints.js";
import type { StoredBytes } from "../store/sqlite/chunks.js";
import { LANGUAGES } from "../text/languages.js";
import { checkedData, repair, withChecksums } from "./checksum.js";

export const FORMAT = 2;
export const MANIFEST_COPIES = [1, 2];

export interface SegmentEntry extends StoredBytes {
  /** Deleted ones included. */
  documents: number;
  /** See `ChunkTable.digest`. */
  digest: number | undefined;
  /** Ascending. */
  deleted: Int32Array;
}

/** What is chosen when an index is created. */
export interface IndexSettings {
  language: string;
  fields: FieldSet;
}

export interface Manifest extends IndexSettings {
  format: number;
  /** Ids are never used again. */
  nextSegmentId: number;
  segments: SegmentEntry[];
}

export interface NewManifest extends Omit<Manifest, "format"> {
  segments: (SegmentEntry & { digest: number })[];
}

export function writeManifest(db: Database, { language, fields, nextSegmentId, segments }: NewManifest): void {
  const data = packLists([
    [FORMAT, nextSegmentId],
    Buffer.from(language),
    Buffer.from(JSON.stringify(fields.weights)),
    ...segments.map(({ id, length, documents, digest, deleted }) => [
      id,
      length,
      documents,
      digest,
      ...deleted.map((document, at) => document - (at > 0 ? deleted[at - 1] : 0)),
    ]),
  ]);
  const replace = db.prepare("INSERT OR REPLACE INTO manifest VALUES (?, ?)");
  for (const copy of MANIFEST_COPIES) replace.run(copy, withChecksums(data, copy));
  db.exec(`PRAGMA user_version = ${FORMAT}`);
}

export function manifestBlob(db: Database, copy: number): unknown {
  return db.prepare("SELECT data FROM manifest WHERE copy = ?").pluck().get(copy);
}

export function readManifest(db: Database, salvage = false): Manifest {
  for (const copy of MANIFEST_COPIES) {
    const blob = manifestBlob(db, copy);
    const data = checkedData(salvage ? repair(blob, copy) : blob, copy);
    if (data) return parseManifest(data);
  }
  throw damaged("its manifest fails its checksum");
}

export function newerFormat(subject: string, format: number, doubt = ""): ForewordError {
  const formats = `format ${format}; this one reads up to format ${FORMAT}`;
  return new ForewordError(
    "NEWER_FORMAT",
    `${subject} was written by a newer version of Foreword (${formats})${doubt}.`,
  );
}

function parseManifest(data: Uint8Array): Manifest {
  const [counters, code, ...entries] = new VarintReader(data).lists();
  const language = code ? Buffer.from([...code]).toString() : "";
  const [format, nextSegmentId] = counters ?? [];
  if (format > FORMAT) throw newerFormat("The index", format);
  if (!(format >= 1)) throw damaged("its manifest names no format");
  const fields = format === 1 ? FieldSet.from() : parseFields(entries.shift());
  const deletedAt = format === 1 ? 3 : 4;
  if (!Object.hasOwn(LANGUAGES, language) || entries.some((entry) => entry.length < deletedAt)) {
    throw damaged("its manifest is malformed");
  }
  const segments = entries.map((entry) => {
    const deleted = Int32Array.from(entry.subarray(deletedAt));
    for (let at = 1; at < deleted.length; at++) deleted[at] += deleted[at - 1];
    return {
      id: entry[0],
      length: entry[1],
      documents: entry[2],
      digest: format === 1 ? undefined : entry[3],
      deleted,
    };
  });
  return { format, language, fields, nextSegmentId, segments };
}

function parseFields(bytes: Iterable<number> = []): FieldSet {
  try {
    return FieldSet.from(JSON.parse(Buffer.from([...bytes]).toString()));
  } catch {
    throw damaged("its list of fields is malformed");
  }
}
