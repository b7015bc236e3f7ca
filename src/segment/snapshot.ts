import { lowerBound } from "../coding/arrays.js";
import type { Document } from "../document.js";
import type { Analyzer } from "../text/analyzer.js";
import type { Segment } from "./segment.js";

/** A segment, less its deleted documents. */
export class LiveSegment {
  private marks?: Uint8Array;
  private words?: { text: number; title: number };

  constructor(
    readonly segment: Segment,
    /** Ascending. */
    readonly deleted: Int32Array,
  ) {}

  get documentCount(): number {
    return this.segment.header.documents - this.deleted.length;
  }

  get wordCounts(): { text: number; title: number } {
    if (this.words) return this.words;
    const { header, lengths } = this.segment;
    const words = { text: header.textWords, title: header.titleWords };
    for (const document of this.deleted) {
      const shape = lengths.shape(document);
      words.text -= shape.textWords;
      words.title -= Math.max(0, shape.titleWords);
    }
    this.words = words;
    return words;
  }

  isDeleted(document: number): boolean {
    if (this.deleted.length === 0) return false;
    if (!this.marks) {
      this.marks = new Uint8Array(this.segment.header.documents);
      for (const deleted of this.deleted) this.marks[deleted] = 1;
    }
    return this.marks[document] === 1;
  }

  *documents(): Generator<number> {
    for (let document = 0; document < this.segment.header.documents; document++) {
      if (!this.isDeleted(document)) yield document;
    }
  }

  /** A test for whether a range of passages touches any of some ascending documents. */
  touching(documents: Int32Array, count = documents.length): (from: number, to: number) => boolean {
    const { lengths } = this.segment;
    return (from, to) => {
      const at = lowerBound(documents, lengths.table.placeOf(from) >> 1, 0, count);
      return at < count && documents[at] <= lengths.table.placeOf(to - 1) >> 1;
    };
  }
}

export interface Location {
  live: LiveSegment;
  document: number;
}

/** An index as it stood at one moment: its segments in the order they were added. */
export class Snapshot {
  readonly documentCount: number;

  constructor(
    readonly segments: LiveSegment[],
    readonly analyzer: Analyzer,
  ) {
    this.documentCount = segments.reduce((sum, live) => sum + live.documentCount, 0);
  }

  get(id: string): Document | undefined {
    const found = this.find(id);
    return found?.live.segment.document(found.document);
  }

  find(id: string): Location | undefined {
    for (const live of this.segments) {
      const document = live.segment.ids.find(id);
      if (document >= 0 && !live.isDeleted(document)) return { live, document };
    }
    return undefined;
  }
}
