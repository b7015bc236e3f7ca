import type { Cache } from "../../cache/cache.js";
import type { DigestedBytes, SegmentEntry, StoredBytes } from "../../reader/manifest.js";
import { LiveSegment } from "../../reader/snapshot.js";
import { SEGMENT_VERSION } from "../../segment/format/header.js";
import { Segment } from "../../segment/segment.js";
import { ANALYSIS_VERSION } from "../../text/analyzer.js";
import type { ChunkTable } from "../sqlite/chunks.js";
import { IdFinder } from "./id-finder.js";

/** A segment as a transaction holds it, in the index or staged. More of its documents can be deleted. */
export class Member {
  readonly segment: Segment;
  private readonly finder: IdFinder;
  private readonly deleted: Set<number>;

  constructor(
    readonly table: ChunkTable,
    readonly stored: StoredBytes & Partial<Pick<SegmentEntry, "digest">>,
    deleted: Iterable<number>,
    cache: Cache,
  ) {
    this.segment = new Segment(table.source(stored, cache), cache);
    this.finder = new IdFinder(this.segment.ids, this.segment.header.documents);
    this.deleted = new Set(deleted);
  }

  get documentCount(): number {
    return this.segment.header.documents - this.deleted.size;
  }

  /** Returns the document's number, or -1 if no live one has that id. */
  find(id: string, hash: number): number {
    const document = this.finder.find(id, hash);
    return this.deleted.has(document) ? -1 : document;
  }

  /** Returns what `find` does. */
  delete(id: string, hash: number): number {
    const document = this.find(id, hash);
    if (document >= 0) this.deleted.add(document);
    return document;
  }

  live(): LiveSegment {
    return new LiveSegment(this.segment, Int32Array.from(this.deleted).sort());
  }

  entry(): SegmentEntry & DigestedBytes {
    const { id, length, digest = this.table.digest(this.stored) } = this.stored;
    return { id, length, documents: this.segment.header.documents, digest, deleted: this.live().deleted };
  }
}

/** Whether this version would store and analyse its documents in the same way. */
export function isUpToDate({ header }: Segment): boolean {
  return header.version === SEGMENT_VERSION && header.analysis.version === ANALYSIS_VERSION;
}
