import {
  type Fields,
  type Finder,
  holds,
  joinWith,
  type Matcher,
  rarestFirst,
  type SegmentContext,
  totalCeiling,
} from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, ScoredList } from "./scored-list.js";

/** Sums of the same numbers in another order can differ by this much. */
const ROUNDING = 1e-9;
/** With more optional parts than this, a table of all documents is quicker than merging lists: up to 2.7 times. */
const MANY_PARTS = 64;

/** Given scores that some documents are sure to reach, the score that any must reach to be on the page. */
export type Cutoff = (reached: ScoredList) => number;

export interface GroupParts {
  must: Matcher[];
  should: Matcher[];
  not: Matcher[];
  /** They add to the score of a document that matches without them, and are not marked. */
  extra: Matcher[];
}

/** Scores the sum of its parts that match. Both steps add them in the same order, so they agree to the last bit. */
export class GroupMatcher implements Matcher {
  readonly estimate: number;
  readonly ceiling: number;
  readonly certain: boolean;
  readonly isAbsent: boolean;
  private readonly must: Matcher[];
  private readonly should: Matcher[];
  private readonly not: Matcher[];
  private readonly extra: Matcher[];
  private likeliestFirst?: Matcher[];

  constructor(
    private readonly context: SegmentContext,
    { must, should, not, extra }: GroupParts,
  ) {
    this.must = rarestFirst(must);
    this.should = rarestFirst(should);
    this.not = not;
    this.extra = rarestFirst(extra);
    let estimate = 0;
    for (let at = 0; at < should.length; at++) estimate += should[at].estimate;
    this.estimate = must.length > 0 ? this.must[0].estimate : estimate || Number.MAX_VALUE;
    this.ceiling = totalCeiling(must) + totalCeiling(should) + totalCeiling(extra);
    this.certain = must.every(isCertain) && should.every(isCertain) && not.every(isCertain) && extra.every(isCertain);
    this.isAbsent = must.some(isAbsent);
  }

  /** With `cutoff`, documents that cannot reach the page may be left out. */
  candidates(within?: ScoredList, cutoff?: Cutoff): ScoredList {
    if (this.isAbsent) return EMPTY_LIST;
    const { budget } = this.context;
    // A score says nothing of the page until its document is sure to match.
    const blindCutoff = cutoff && (() => cutoff(EMPTY_LIST));
    const sureCutoff = this.certain ? cutoff : blindCutoff;
    let list: ScoredList;
    if (this.must.length > 0) list = this.intersect(within, blindCutoff?.() ?? 0);
    else if (this.should.length > MANY_PARTS) list = this.accumulate(within);
    else if (this.should.length > 0) list = this.unite(within, this.not.length === 0 ? sureCutoff : blindCutoff);
    else list = this.everything();
    for (const part of this.not) {
      if (part.certain) list = joinWith(list, part, "unshared", budget);
      else if (list.length > 0) part.candidates(list);
    }
    const optional = this.must.length > 0 ? this.should.concat(this.extra) : this.extra;
    return optional.length === 0 ? list : this.addScores(list, present(optional), sureCutoff);
  }

  confirm(fields: Fields): number {
    this.context.budget.spend(this.must.length + this.should.length + this.not.length + this.extra.length);
    let score = 0;
    for (const part of this.must) {
      const own = part.confirm(fields);
      if (own === NO_MATCH) return NO_MATCH;
      score += own;
    }
    let matches = this.must.length > 0 || this.should.length === 0;
    for (const part of this.should) {
      const own = part.confirm(fields);
      if (own === NO_MATCH) continue;
      score += own;
      matches = true;
    }
    if (!matches || this.not.some((part) => part.confirm(fields) !== NO_MATCH)) return NO_MATCH;
    for (const part of this.extra) score += Math.max(0, part.confirm(fields));
    return score;
  }

  /** Counting words beside a phrase takes up to 1.4 times as long without it. */
  holds(fields: Fields): boolean {
    const partHolds = (part: Matcher): boolean => {
      this.context.budget.spend(1);
      return holds(part, fields);
    };
    if (this.must.length > 0 || this.should.length === 0)
      return this.must.every(partHolds) && !this.not.some(partHolds);
    // One part is enough, so those that need no decoding go first, and of those the commonest.
    this.likeliestFirst ??= present(this.should)
      .toReversed()
      .sort((a, b) => Number(b.certain) - Number(a.certain));
    return this.likeliestFirst.some(partHolds) && !this.not.some(partHolds);
  }

  finders(): Finder[] {
    return [...this.must, ...this.should].flatMap((part) => part.finders());
  }

  /**
   * Each part is read only where a document lies that has those before it, and can still reach `least`. Without
   * `least`, requiring common words takes 1.7 times as long on the Linux tree.
   */
  private intersect(within: ScoredList | undefined, least: number): ScoredList {
    let list: ScoredList | undefined;
    let remaining = least > 0 ? this.ceilingHere : Number.POSITIVE_INFINITY;
    for (let at = 0; at < this.must.length; at++) {
      const part = this.must[at];
      const needed = least - remaining;
      if (needed > 0) list = list ? list.atLeast(needed) : EMPTY_LIST;
      list = list ? joinWith(list, part, "shared", this.context.budget) : part.candidates(within);
      remaining -= part.ceiling;
    }
    return list ?? EMPTY_LIST;
  }

  /** No document of this segment scores more. */
  private get ceilingHere(): number {
    return totalCeiling(present(this.must.concat(this.should, this.extra))) + ROUNDING;
  }

  /**
   * MaxScore (Turtle and Flood), a term at a time. Once the remaining parts together cannot lift a new document onto
   * the page, they are read only where a document that is still in the running lies. Without it, common words take
   * 2.8 times as long on the Linux tree.
   */
  private unite(within: ScoredList | undefined, cutoff: Cutoff | undefined): ScoredList {
    const { budget } = this.context;
    let list = EMPTY_LIST;
    let remaining = this.ceilingHere;
    for (const part of present(this.should)) {
      const needed = cutoff ? cutoff(list) - remaining : 0;
      if (needed <= 0) {
        const own = part.candidates(within);
        budget.spend(list.length + own.length);
        list = list.union(own);
      } else {
        list = joinWith(list.atLeast(needed), part, "all", budget);
        if (list.length === 0) break;
      }
      remaining -= part.ceiling;
    }
    return list;
  }

  /** For parts that bring in no documents. They too are read only for those that are still in the running. */
  private addScores(matching: ScoredList, parts: Matcher[], cutoff: Cutoff | undefined): ScoredList {
    let list = matching;
    let remaining = totalCeiling(parts) + ROUNDING;
    for (const part of parts) {
      const needed = cutoff && list.length > 0 ? cutoff(list) - remaining : 0;
      if (needed > 0) list = list.atLeast(needed);
      list = joinWith(list, part, "all", this.context.budget);
      remaining -= part.ceiling;
    }
    return list;
  }

  private accumulate(within: ScoredList | undefined): ScoredList {
    const { live, budget } = this.context;
    const room = live.segment.header.documents;
    const list = new ScoredList(room);
    const sums = list.scores.fill(NO_MATCH);
    for (const part of this.should) {
      const own = part.candidates(within);
      const { documents, scores, length } = own;
      for (let at = 0; at < length; at++) sums[documents[at]] = Math.max(0, sums[documents[at]]) + scores[at];
      budget.spend(length);
    }
    budget.spend(room);
    // The list fills up behind the place that is being read.
    for (let document = 0; document < room; document++) {
      if (sums[document] !== NO_MATCH) list.push(document, sums[document]);
    }
    return list;
  }

  private everything(): ScoredList {
    const { live, budget } = this.context;
    const list = new ScoredList(live.documentCount);
    for (const document of live.documents()) list.push(document, 0);
    budget.spend(list.length);
    return list;
  }
}

function isCertain(part: Matcher): boolean {
  return part.certain;
}

function isAbsent(part: Matcher): boolean {
  return part.isAbsent === true;
}

function present(parts: Matcher[]): Matcher[] {
  return parts.some(isAbsent) ? parts.filter((part) => !isAbsent(part)) : parts;
}
