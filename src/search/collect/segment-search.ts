import type { Budget } from "../../base/budget.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { Fields } from "../../segment/decode/field-value.js";
import { type Cutoff, GroupMatcher } from "../match/group.js";
import { type Finder, holds, type Matcher } from "../match/matcher.js";
import type { PreparedQuery } from "../match/prepared.js";
import { EMPTY_LIST, NO_MATCH, ScoredList } from "../match/scored-list.js";
import type { Boost } from "../values/boost.js";
import type { Filter } from "./filter.js";

export interface Match {
  search: SegmentSearch;
  document: number;
  score: number;
  /** Kept from confirming, with the passages that were decoded for it. */
  fields: Fields | undefined;
}

/** What the searches of all segments share. */
interface RunParts {
  budget: Budget;
  query: PreparedQuery | undefined;
  filter: Filter | undefined;
  boost: Boost | undefined;
}

/** A query, a filter and a boost at work on one segment. */
export class SegmentSearch {
  readonly budget: Budget;
  private current?: Matcher;
  private factorOf?: (document: number) => number;
  private heldBytes = 0;

  constructor(
    readonly live: LiveSegment,
    /** The segment's place in the snapshot. */
    readonly number: number,
    private readonly parts: RunParts,
    private readonly makeMatcher: (hold: (bytes: number) => void) => Matcher,
  ) {
    this.budget = parts.budget;
  }

  get matcher(): Matcher {
    this.current ??= this.makeMatcher((bytes) => {
      this.heldBytes += bytes;
      this.budget.hold(bytes);
    });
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
    const { filter, boost } = this.parts;
    // The filter may yet remove the documents that have been scored, and the boost may lift any of the others.
    const list = this.filtered(cutoff && ((reached) => cutoff(filter ? EMPTY_LIST : reached) / (boost?.most ?? 1)));
    if (!boost) return list;
    const { documents, scores, length } = list;
    const boosted = new ScoredList(length);
    for (let at = 0; at < length; at++) boosted.push(documents[at], this.boosted(documents[at], scores[at]));
    return boosted;
  }

  /** What the relevance in a match's score has been multiplied by: 1 or more. */
  boostOf(document: number): number {
    this.factorOf ??= this.parts.boost?.in(this.live);
    return this.factorOf?.(document) ?? 1;
  }

  /** Checks a candidate's phrases. `bound` is its score among the candidates. */
  confirm(document: number, bound: number): Match | undefined {
    const { matcher } = this;
    this.budget.spend(1);
    if (matcher.certain) return { search: this, document, score: bound, fields: undefined };
    const fields = this.live.segment.fields(document);
    const score = matcher.confirm(fields);
    return score === NO_MATCH ? undefined : { search: this, document, score: this.boosted(document, score), fields };
  }

  /** In place of `candidates`: the documents that do match. Their scores are only bounds. */
  matches(): ScoredList {
    const candidates = this.filtered();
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
    this.current = undefined;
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
    return score === NO_MATCH ? undefined : { search: this, document, score: this.boosted(document, score), fields };
  }

  private filtered(cutoff?: Cutoff): ScoredList {
    const { matcher } = this;
    const { filter } = this.parts;
    const list = matcher instanceof GroupMatcher ? matcher.candidates(undefined, cutoff) : matcher.candidates();
    this.budget.spend(list.length);
    return filter && list.length > 0 ? filter.narrow(this.live, list) : list;
  }

  /** Only relevance is multiplied, so no match leaves its tier. */
  private boosted(document: number, score: number): number {
    const { boost, query } = this.parts;
    if (!boost) return score;
    const floor = query?.floorOf(score) ?? 0;
    return floor + (score - floor) * this.boostOf(document);
  }

  private matcherOn(document: number): { matcher: Matcher; bound: number } {
    // It is dropped after this document, so what it reads does not count as held.
    const matcher = this.makeMatcher(() => {});
    const only = new ScoredList(1);
    only.push(document, 0);
    return { matcher, bound: matcher.candidates(only).scoreOf(document) };
  }
}
