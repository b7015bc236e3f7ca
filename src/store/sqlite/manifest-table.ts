// The rows of the table `manifest`. reader/manifest.ts draws their layout.
import type { Database } from "better-sqlite3";
import { packLists } from "../../coding/varints.js";
import { repair, withChecksums } from "../../reader/checksum.js";
import {
  type DigestedBytes,
  FORMAT,
  MANIFEST_COPIES,
  type Manifest,
  readManifest,
  type SegmentEntry,
  statedFormat,
} from "../../reader/manifest.js";

export interface NewManifest extends Omit<Manifest, "format"> {
  segments: (SegmentEntry & DigestedBytes)[];
}

export function saveManifest(db: Database, manifest: NewManifest): void {
  const { language, fields, nextSegmentId, segments, synonyms } = manifest;
  const format = statedFormat({ format: FORMAT, synonyms });
  const data = packLists([
    [format, nextSegmentId, ...(synonyms ? [synonyms.id, synonyms.length, synonyms.digest] : [])],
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
  db.exec(`PRAGMA user_version = ${format}`);
}

export function manifestBlob(db: Database, copy: number): unknown {
  return db.prepare("SELECT data FROM manifest WHERE copy = ?").pluck().get(copy);
}

export function loadManifest(db: Database, salvage = false): Manifest {
  return readManifest((copy) => (salvage ? repair(manifestBlob(db, copy), copy) : manifestBlob(db, copy)));
}
