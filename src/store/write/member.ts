import type { DigestedBytes, SegmentEntry, StoredBytes } from "../../reader/manifest.js";
import { scanCache } from "../../reader/scan.js";
import { LiveSegment } from "../../reader/snapshot.js";
import { Segment } from "../../segment/segment.js";
import type { Chunks } from "../sqlite/chunks.js";
import { IdFinder } from "./id-finder.js";
import type { SegmentLoad } from "./merge-policy.js";

/** A segment of up to this size is read through the index's cache, where a search may have decoded it already. */
const SMALL_BYTES = 2 ** 16;

/** A segment as a transaction holds it, in the index or staged. More of its documents can be deleted. */
export class Member {
  readonly segment: Segment;
  private readonly finder: IdFinder;
  private readonly newlyDeleted = new Set<number>();

  constructor(
    readonly chunks: Chunks,
    readonly stored: StoredBytes & Partial<Pick<SegmentEntry, "digest">>,
    /** As the transaction found it. */
    private readonly before: LiveSegment,
  ) {
    this.segment = before.segment;
    this.finder = new IdFinder(this.segment.ids, this.segment.header.documents);
  }

  get documentCount(): number {
    return this.before.documentCount - this.newlyDeleted.size;
  }

  get load(): SegmentLoad {
    const { fill, documents } = this.segment.header;
    return { fill: fill / 1e6, deletedShare: 1 - this.documentCount / documents };
  }

  /** Returns the document's number, or -1 if no live one has that id. */
  find(id: string, hash: number): number {
    const document = this.finder.find(id, hash);
    return document < 0 || this.newlyDeleted.has(document) || this.before.isDeleted(document) ? -1 : document;
  }

  delete(document: number): void {
    this.newlyDeleted.add(document);
  }

  /** For reading all of it, without pushing out of the cache what searches need. */
  forScan(): LiveSegment {
    if (this.stored.length <= SMALL_BYTES) return new LiveSegment(this.segment, this.deleted);
    const cache = scanCache();
    return new LiveSegment(new Segment(this.chunks.source(this.stored, cache), cache), this.deleted);
  }

  entry(): SegmentEntry & DigestedBytes {
    const { id, length, digest = this.chunks.digest(this.stored) } = this.stored;
    return { id, length, documents: this.segment.header.documents, digest, deleted: this.deleted };
  }

  private get deleted(): Int32Array {
    const { deleted } = this.before;
    if (this.newlyDeleted.size === 0) return deleted;
    const all = new Int32Array(deleted.length + this.newlyDeleted.size);
    all.set(deleted);
    all.set([...this.newlyDeleted], deleted.length);
    return all.sort();
  }
}
