import type { Budget } from "../../base/budget.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { Fields } from "../../segment/decode/field.js";
import type { OuterFinders } from "../match/compile.js";
import { type Cutoff, GroupMatcher } from "../match/group.js";
import { type Finder, holds, type Matcher } from "../match/matcher.js";
import { EMPTY_LIST, NO_MATCH, ScoredList } from "../match/scored-list.js";
import type { Filter } from "./filter.js";

export interface Match {
  search: SegmentSearch;
  document: number;
  score: number;
  /** Kept from confirming, with the passages that were decoded for it. */
  fields: Fields | undefined;
}

/** A query and a filter at work on one segment. */
export class SegmentSearch {
  /** Those of the matcher that found the candidates, while it has its postings. */
  heldFinders?: OuterFinders;
  private current?: Matcher;
  private heldBytes = 0;

  constructor(
    readonly live: LiveSegment,
    /** The segment's place in the snapshot. */
    readonly number: number,
    readonly budget: Budget,
    private readonly filter: Filter | undefined,
    private readonly makeMatcher: (hold: (bytes: number) => void, outer?: OuterFinders) => Matcher,
  ) {}

  get matcher(): Matcher {
    if (!this.current) {
      this.heldFinders = new Map();
      this.current = this.makeMatcher((bytes) => {
        this.heldBytes += bytes;
        this.budget.hold(bytes);
      }, this.heldFinders);
    }
    return this.current;
  }

  /** Whether the candidates all match, with the scores given. */
  get certain(): boolean {
    return this.matcher.certain;
  }

  /**
   * Every document that meets the filter and may match, with the most that it may score. With `cutoff`, those that
   * cannot reach the page may be left out. Call it once.
   */
  candidates(cutoff?: Cutoff): ScoredList {
    const { matcher, filter } = this;
    // The filter may yet remove the documents that have been scored.
    const ownCutoff = cutoff && filter ? () => cutoff(EMPTY_LIST) : cutoff;
    const list = matcher instanceof GroupMatcher ? matcher.candidates(undefined, ownCutoff) : matcher.candidates();
    this.budget.spend(list.length);
    return filter && list.length > 0 ? filter.narrow(this.live, list) : list;
  }

  /** Checks a candidate's phrases. `bound` is its score among the candidates. */
  confirm(document: number, bound: number): Match | undefined {
    const { matcher } = this;
    this.budget.spend(1);
    if (matcher.certain) return { search: this, document, score: bound, fields: undefined };
    const fields = this.live.segment.fields(document);
    const score = matcher.confirm(fields);
    return score === NO_MATCH ? undefined : { search: this, document, score, fields };
  }

  /** In place of `candidates`: the documents that do match. Their scores are only bounds. */
  matches(): ScoredList {
    const candidates = this.candidates();
    if (this.certain) return candidates;
    const list = new ScoredList(candidates.length);
    const { documents, scores, length } = candidates;
    for (let at = 0; at < length; at++) {
      this.budget.spend(1);
      if (holds(this.matcher, this.live.segment.fields(documents[at]))) list.push(documents[at], scores[at]);
    }
    return list;
  }

  *confirmEach({ documents, scores, length }: ScoredList): Generator<Match> {
    for (let at = 0; at < length; at++) {
      const match = this.confirm(documents[at], scores[at]);
      if (match) yield match;
    }
  }

  /** Lets go of the postings that were read, so that a query's memory does not grow with the number of segments. */
  release(): void {
    this.current = this.heldFinders = undefined;
    this.budget.free(this.heldBytes);
    this.heldBytes = 0;
  }

  /** What to mark in a document. If its postings are not at hand, only that document's are read. */
  findersFor(document: number): Finder[] {
    return (this.current ?? this.matcherOn(document).matcher).finders();
  }

  /** One document's match of the query, whatever the filter says, and although it may have been pruned. */
  matchOf(document: number): Match | undefined {
    const { matcher, bound } = this.matcherOn(document);
    const fields = this.live.segment.fields(document);
    const score = bound === NO_MATCH || matcher.certain ? bound : matcher.confirm(fields);
    return score === NO_MATCH ? undefined : { search: this, document, score, fields };
  }

  private matcherOn(document: number): { matcher: Matcher; bound: number } {
    // It is dropped after this document, so what it reads does not count as held.
    const matcher = this.makeMatcher(() => {});
    const only = new ScoredList(1);
    only.push(document, 0);
    return { matcher, bound: matcher.candidates(only).scoreOf(document) };
  }
}
