// The rows of the table `manifest`. reader/manifest.ts draws their layout.
import type { Database, Statement } from "better-sqlite3";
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

function pack(format: number, { language, fields, nextSegmentId, segments, synonyms }: NewManifest): Uint8Array {
  return packLists([
    [format, nextSegmentId, ...(synonyms ? [synonyms.id, synonyms.length, synonyms.digest] : [])],
    Buffer.from(language),
    Buffer.from(JSON.stringify(fields.weights)),
    ...segments.map(({ id, length, documents, digest, deleted }) => {
      const list = [id, length, documents, digest];
      for (let at = 0; at < deleted.length; at++) list.push(deleted[at] - (at > 0 ? deleted[at - 1] : 0));
      return list;
    }),
  ]);
}

export class ManifestTable {
  private readonly select: Statement<[number]>;
  private replace?: Statement<[number, Uint8Array]>;
  private last?: { blob: Buffer; manifest: Manifest };

  constructor(
    private readonly db: Database,
    private readonly salvage = false,
  ) {
    this.select = db.prepare<[number]>("SELECT data FROM manifest WHERE copy = ?").pluck();
  }

  /** A row as it is, unchecked. */
  blob(copy: number): unknown {
    return this.select.get(copy);
  }

  /** The same object as last time, if its digests show that nothing has changed. */
  load(): Manifest {
    let blob = this.blob(MANIFEST_COPIES[0]);
    if (Buffer.isBuffer(blob) && this.last?.blob.equals(blob)) return this.last.manifest;
    const manifest = readManifest((copy) => {
      blob = this.blob(copy);
      return this.salvage ? repair(blob, copy) : blob;
    });
    this.last = manifest.format > 1 ? { blob: blob as Buffer, manifest } : undefined;
    return manifest;
  }

  save(manifest: NewManifest): void {
    const format = statedFormat({ format: FORMAT, synonyms: manifest.synonyms });
    const data = pack(format, manifest);
    this.replace ??= this.db.prepare("INSERT OR REPLACE INTO manifest VALUES (?, ?)");
    for (const copy of MANIFEST_COPIES) this.replace.run(copy, withChecksums(data, copy));
    this.db.exec(`PRAGMA user_version = ${format}`);
  }
}
