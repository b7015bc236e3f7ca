import type { LiveSegment } from "../../reader/snapshot.js";
import type { Finder, Matcher } from "../match/matcher.js";
import { ScoredList } from "../match/scored-list.js";

/** What no query matches: every live document, with the score 0. */
export class EveryDocumentMatcher implements Matcher {
  readonly estimate = Number.MAX_VALUE;
  readonly ceiling = 0;
  readonly certain = true;

  constructor(private readonly live: LiveSegment) {}

  candidates(within?: ScoredList): ScoredList {
    const { deleted, documentCount, segment } = this.live;
    if (within) return within;
    const list = new ScoredList(documentCount);
    const { documents } = list;
    for (let gap = 0, document = 0; gap <= deleted.length; gap++, document++) {
      const end = gap < deleted.length ? deleted[gap] : segment.header.documents;
      for (; document < end; document++) documents[document - gap] = document;
    }
    list.scores.fill(0);
    list.length = documentCount;
    return list;
  }

  confirm(): number {
    return 0;
  }

  finders(): Finder[] {
    return [];
  }
}
