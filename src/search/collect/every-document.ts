import type { LiveSegment } from "../../reader/snapshot.js";
import type { Finder, Matcher } from "../match/matcher.js";
import { ScoredList } from "../match/scored-list.js";

/** What the query null matches: every live document, with one score. */
export class EveryDocumentMatcher implements Matcher {
  readonly estimate = Number.MAX_VALUE;
  readonly certain = true;

  constructor(
    private readonly live: LiveSegment,
    readonly ceiling: number,
  ) {}

  candidates(): ScoredList {
    return everyDocument(this.live, this.ceiling);
  }

  confirm(): number {
    return this.ceiling;
  }

  finders(): Finder[] {
    return [];
  }
}

export function everyDocument({ deleted, documentCount, segment }: LiveSegment, score = 0): ScoredList {
  const list = new ScoredList(documentCount);
  const { documents } = list;
  for (let gap = 0, document = 0; gap <= deleted.length; gap++, document++) {
    const end = gap < deleted.length ? deleted[gap] : segment.header.documents;
    for (; document < end; document++) documents[document - gap] = document;
  }
  // Scores begin as zeros, and their memory need not be touched.
  if (score !== 0) list.scores.fill(score);
  list.length = documentCount;
  return list;
}
