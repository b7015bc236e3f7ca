import type { LiveSegment } from "../../segment/snapshot.js";
import { type Fields, type Finder, intersect, type Matcher, rarestFirst, totalCeiling } from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, ScoredList } from "./scored-list.js";

/** Sums of the same numbers in another order can differ by this much. */
const ROUNDING = 1e-9;

/** Given scores that some documents are sure to reach, the score that any must reach to be on the page. */
export type Cutoff = (reached: ScoredList) => number;

/** Scores the sum of its parts that match. Both steps add them in the same order, so they agree to the last bit. */
export class GroupMatcher implements Matcher {
  readonly estimate: number;
  readonly ceiling: number;
  readonly certain: boolean;
  private readonly must: Matcher[];
  private readonly should: Matcher[];

  constructor(
    private readonly live: LiveSegment,
    must: Matcher[],
    should: Matcher[],
    private readonly not: Matcher[],
  ) {
    this.must = rarestFirst(must);
    this.should = rarestFirst(should);
    this.estimate =
      this.must[0]?.estimate ?? (should.reduce((sum, part) => sum + part.estimate, 0) || Number.MAX_VALUE);
    this.ceiling = totalCeiling(must) + totalCeiling(should);
    this.certain = [...must, ...should, ...not].every((part) => part.certain);
  }

  /** With `cutoff`, documents that cannot reach the page may be left out. */
  candidates(within?: ScoredList, cutoff?: Cutoff): ScoredList {
    let list: ScoredList;
    if (this.must.length > 0) {
      list = intersect(this.must, within);
      for (const part of this.should) if (list.length > 0) list = list.join(part.candidates(list), "all");
    } else if (this.should.length > 0) {
      list = this.unite(within, this.certain && this.not.length === 0 ? cutoff : undefined);
    } else list = this.everything();
    for (const part of this.not) {
      const excluded = list.length > 0 ? part.candidates(list) : EMPTY_LIST;
      if (part.certain) list = list.join(excluded, "unshared");
    }
    return list;
  }

  confirm(fields: Fields): number {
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
    return matches && this.not.every((part) => part.confirm(fields) === NO_MATCH) ? score : NO_MATCH;
  }

  finders(): Finder[] {
    return [...this.must, ...this.should].flatMap((part) => part.finders());
  }

  /**
   * MaxScore (Turtle and Flood), a term at a time. Once the remaining parts together cannot lift a new document onto
   * the page, they are read only where a document that is still in the running lies.
   */
  private unite(within: ScoredList | undefined, cutoff: Cutoff | undefined): ScoredList {
    let list = EMPTY_LIST;
    let remaining = this.ceiling + ROUNDING;
    for (const part of this.should) {
      const needed = cutoff ? cutoff(list) - remaining : 0;
      if (needed <= 0) list = list.union(part.candidates(within));
      else {
        list = list.atLeast(needed);
        if (list.length === 0) break;
        list = list.join(part.candidates(list), "all");
      }
      remaining -= part.ceiling;
    }
    return list;
  }

  private everything(): ScoredList {
    const list = new ScoredList(this.live.documentCount);
    for (const document of this.live.documents()) list.push(document, 0);
    return list;
  }
}
