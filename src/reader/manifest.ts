// The manifest says what an index consists of. It is lists of varints:
//
//   [format, next segment id]   [the language's code, in ASCII]   [the searched fields and their weights, as JSON]
//   then for each segment in order:
//   [id, length in bytes, documents, digest, its deleted documents in ascending order, each less the one before]
//
// In an index with synonyms the first list is [format + HAS_SYNONYMS, next segment id, their id, length, digest].
// Format 1 has no fields and no digests. Any write brings a manifest up to date, and leaves old segments as they are.
import { damaged, ForewordError } from "../base/errors.js";
import { FieldSet } from "../base/fields.js";
import type { SynonymGroup } from "../base/synonyms.js";
import { VarintReader } from "../coding/varints.js";
import type { ByteSource } from "../segment/format/part.js";
import { LANGUAGES } from "../text/languages.js";
import { checkedData } from "./checksum.js";

export const FORMAT = 2;
/** Added to the format's number, so that a release that would drop the synonyms refuses the file as newer. */
export const HAS_SYNONYMS = 256;
/** The keys of its rows. */
export const MANIFEST_COPIES = [1, 2];

/** A segment, or the synonyms, as the chunk table knows them. */
export interface StoredBytes {
  id: number;
  length: number;
}

export interface DigestedBytes extends StoredBytes {
  /** See `ChunkTable.digest`. */
  digest: number;
}

export interface SegmentEntry extends StoredBytes {
  /** Deleted ones included. */
  documents: number;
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
  /** JSON in UTF-8, stored in chunks as a segment is, so that other writes need not copy it. */
  synonyms?: DigestedBytes;
}

/** `blobOf` gives a row of the table `manifest`, unchecked. */
export function readManifest(blobOf: (copy: number) => unknown): Manifest {
  for (const copy of MANIFEST_COPIES) {
    const data = checkedData(blobOf(copy), copy);
    if (data) return parseManifest(data);
  }
  throw damaged("its manifest fails its checksum");
}

/** `source` holds the bytes that `Manifest.synonyms` names. */
export function readSynonyms(source: ByteSource): SynonymGroup[] {
  const bytes = source.read(0, source.length);
  try {
    return JSON.parse(decodeText(bytes));
  } catch {
    throw damaged("its synonyms are malformed");
  }
}

/** The number that the manifest and SQLite's `user_version` state. */
export function statedFormat({ format, synonyms }: Pick<Manifest, "format" | "synonyms">): number {
  return synonyms ? format + HAS_SYNONYMS : format;
}

export function isNewerFormat(stated: number): boolean {
  return stated > FORMAT && stated !== FORMAT + HAS_SYNONYMS;
}

export function newerFormat(subject: string, format: number, doubt = ""): ForewordError {
  const formats = `format ${format}; this one reads up to format ${FORMAT}`;
  return new ForewordError(
    "NEWER_FORMAT",
    `${subject} was written by a newer version of Foreword (${formats})${doubt}.`,
  );
}

function parseManifest(data: Uint8Array): Manifest {
  const [counters = [], code = [], ...entries] = new VarintReader(data).lists();
  const [stated, nextSegmentId, id, length, digest] = counters;
  if (isNewerFormat(stated)) throw newerFormat("The index", stated);
  if (!(stated >= 1)) throw damaged("its manifest names no format");
  const format = stated % HAS_SYNONYMS;
  const synonyms = stated === format ? undefined : { id, length, digest };
  const language = decodeText(code);
  const fields = format === 1 ? FieldSet.from() : parseFields(entries.shift());
  const deletedAt = format === 1 ? 3 : 4;
  const isCutShort = counters.length < (synonyms ? 5 : 2) || entries.some((entry) => entry.length < deletedAt);
  if (isCutShort || !Object.hasOwn(LANGUAGES, language)) throw damaged("its manifest is malformed");
  const segments = entries.map((entry) => {
    const deleted = new Int32Array(entry.subarray(deletedAt));
    for (let at = 1; at < deleted.length; at++) deleted[at] += deleted[at - 1];
    return {
      id: entry[0],
      length: entry[1],
      documents: entry[2],
      digest: format === 1 ? undefined : entry[3],
      deleted,
    };
  });
  return { format, language, fields, nextSegmentId, segments, synonyms };
}

function parseFields(bytes: ArrayLike<number> = []): FieldSet {
  try {
    return FieldSet.from(JSON.parse(decodeText(bytes)));
  } catch {
    throw damaged("its list of fields is malformed");
  }
}

function decodeText(bytes: ArrayLike<number>): string {
  return new TextDecoder().decode(new Uint8Array(bytes));
}
