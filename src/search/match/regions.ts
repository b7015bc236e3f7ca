import { lowerBound } from "../../coding/arrays.js";
import type { PassageFilter } from "../../segment/parts/postings/reader.js";
import type { Segment } from "../../segment/segment.js";
import { ScoredList } from "./scored-list.js";

/** The passages of one segment in which a phrase may start. */
export class Regions {
  /** `ranges` has the start and end of each range of them, in order. */
  constructor(
    private readonly segment: Segment,
    private readonly ranges: number[],
  ) {}

  get isEmpty(): boolean {
    return this.ranges.length === 0;
  }

  /** The first of them from `from` on, or else the segment's number of passages. */
  next(from: number): number {
    const at = lowerBound(this.ranges, from + 1);
    return at & 1 ? from : (this.ranges[at] ?? this.segment.header.passages);
  }

  /** A filter for every passage of the documents that have any of them. Scores need whole documents. */
  documentFilter(): PassageFilter {
    const { lengths, header } = this.segment;
    const { table } = lengths;
    const firstOfDocument = (passage: number): number => table.firstPassageOf(table.documentOf(passage));
    return (from) => {
      const next = this.next(firstOfDocument(from));
      return next < header.passages ? Math.max(from, firstOfDocument(next)) : next;
    };
  }

  /** Those of the list's documents that have any of them. */
  narrow({ documents, scores, length }: ScoredList): ScoredList {
    const { lengths, header } = this.segment;
    const { table } = lengths;
    const list = new ScoredList(length);
    for (let at = 0; at < length; at++) {
      const next = this.next(table.firstPassageOf(documents[at]));
      if (next < header.passages && table.documentOf(next) === documents[at]) list.push(documents[at], scores[at]);
    }
    return list;
  }
}
