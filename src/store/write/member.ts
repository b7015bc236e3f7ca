import type { StoredDocument } from "../../base/document.js";
import { lowerBound } from "../../coding/arrays.js";
import type { DigestedBytes, SegmentEntry } from "../../reader/manifest.js";
import { scanCache, scanDocuments } from "../../reader/scan.js";
import { LiveSegment } from "../../reader/snapshot.js";
import type { Ids } from "../../segment/parts/documents/ids.js";
import { Segment } from "../../segment/segment.js";
import type { Chunks } from "../sqlite/chunks.js";
import { IdFinder } from "./id-finder.js";
import type { SegmentLoad } from "./merge-policy.js";

/** What a merge reads: a segment, or a small draft. */
export interface Mergeable {
  readonly documentCount: number;
  readonly load: SegmentLoad;
  liveDocuments(): Iterable<StoredDocument>;
}

function idsOf(documents: StoredDocument[]): Pick<Ids, "of" | "find"> {
  return { of: (document) => documents[document].id, find: (id) => documents.findLastIndex((own) => own.id === id) };
}

/** A segment as a transaction holds it, in the index or staged. More of its documents can be deleted. */
export class Member implements Mergeable {
  private opened?: Segment;
  private finder?: IdFinder;
  private readonly newlyDeleted = new Set<number>();

  constructor(
    readonly chunks: Chunks,
    /** As the transaction found it. */
    readonly stored: SegmentEntry,
    private readonly open: () => Segment,
    /** All its documents, if it is small and this connection built it. */
    readonly documents?: StoredDocument[],
  ) {}

  get segment(): Segment {
    this.opened ??= this.open();
    return this.opened;
  }

  get documentCount(): number {
    return this.stored.documents - this.stored.deleted.length - this.newlyDeleted.size;
  }

  get load(): SegmentLoad {
    return { fill: this.segment.header.fill / 1e6, deletedShare: 1 - this.documentCount / this.stored.documents };
  }

  /** Returns the document's number, or -1 if no live one has that id. */
  find(id: string, hash: number): number {
    this.finder ??= new IdFinder(this.documents ? idsOf(this.documents) : this.segment.ids, this.stored.documents);
    const document = this.finder.find(id, hash);
    return document < 0 || this.isDeleted(document) ? -1 : document;
  }

  delete(document: number): void {
    this.newlyDeleted.add(document);
  }

  liveDocuments(): Iterable<StoredDocument> {
    if (this.documents) return this.documents.filter((_, document) => !this.isDeleted(document));
    // In a cache of its own, so that it pushes out nothing that searches need.
    const cache = scanCache();
    return scanDocuments(new LiveSegment(new Segment(this.chunks.source(this.stored, cache), cache), this.deleted));
  }

  entry(): SegmentEntry & DigestedBytes {
    const { id, length, documents, digest = this.chunks.digest(this.stored) } = this.stored;
    return { id, length, documents, digest, deleted: this.deleted };
  }

  private isDeleted(document: number): boolean {
    const { deleted } = this.stored;
    return this.newlyDeleted.has(document) || deleted[lowerBound(deleted, document)] === document;
  }

  private get deleted(): Int32Array {
    const { deleted } = this.stored;
    if (this.newlyDeleted.size === 0) return deleted;
    const all = new Int32Array(deleted.length + this.newlyDeleted.size);
    all.set(deleted);
    all.set([...this.newlyDeleted], deleted.length);
    return all.sort();
  }
}
