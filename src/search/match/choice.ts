import type { Budget } from "../../base/budget.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import { type Fields, type Finder, longestPlaces, type Operand, type Place } from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";

/** A typed word, or one of its alternatives. */
export interface Way {
  matcher: Operand;
  doubt: number;
}

/** Matches a typed word or any of its alternatives, and scores the best that a document has. */
export class ChoiceMatcher implements Operand, Finder {
  readonly finder = this;
  readonly certain: boolean;
  readonly isAbsent: boolean;
  readonly length: number;
  readonly ceiling: number;
  /** Of all its ways, whether or not this segment has them. */
  readonly mostDoubt: number;
  private readonly ways: (Way & { list: ScoredList })[];

  /**
   * `ways` come with the least doubt first. `estimate` is the same for every segment, whichever of them it has, so that
   * sums are made in the same order.
   */
  constructor(
    ways: Way[],
    readonly estimate: number,
    private readonly budget: Budget,
  ) {
    this.ways = ways.filter(({ matcher }) => !matcher.isAbsent).map((way) => ({ ...way, list: EMPTY_LIST }));
    this.mostDoubt = ways[ways.length - 1].doubt;
    const matchers = this.ways.map(({ matcher }) => matcher);
    this.certain = matchers.every(({ certain }) => certain);
    this.isAbsent = matchers.length === 0;
    this.length = Math.max(1, ...matchers.map(({ finder }) => finder.length));
    this.ceiling = Math.max(0, ...matchers.map(({ ceiling }) => ceiling));
  }

  candidates(within?: ScoredList): ScoredList {
    let list = EMPTY_LIST;
    for (const way of this.ways) {
      way.list = way.matcher.candidates(within);
      this.budget.spend(list.length + way.list.length);
      list = list.union(way.list, "best");
    }
    return list;
  }

  confirm(fields: Fields): number {
    let best = NO_MATCH;
    for (const { matcher, list } of this.ways) {
      if (list.scoreOf(fields.text.document) > best) best = Math.max(best, matcher.confirm(fields));
    }
    return best;
  }

  /** For each of the list's documents, the least doubt with which it may match, or NO_MATCH. */
  leastDoubts({ documents, length }: ScoredList): Int8Array {
    const doubts = new Int8Array(length).fill(NO_MATCH);
    for (const { list, doubt } of this.ways.toReversed()) {
      this.budget.spend(length + list.length);
      for (let at = 0, own = 0; at < length && own < list.length; ) {
        if (list.documents[own] < documents[at]) own++;
        else if (list.documents[own] > documents[at]) at++;
        else doubts[at++] = doubt;
      }
    }
    return doubts;
  }

  /** The least with which a document does match, or NO_MATCH. */
  doubtIn(fields: Fields): number {
    return this.ways.find(({ matcher }) => matcher.confirm(fields) !== NO_MATCH)?.doubt ?? NO_MATCH;
  }

  finders(): Finder[] {
    return [this];
  }

  nextPassage(field: FieldValue, from: number): number {
    let next = field.endPassage;
    for (const { matcher } of this.ways) next = Math.min(next, matcher.finder.nextPassage(field, from));
    return next;
  }

  countIn(passage: number): number {
    return Math.max(1, ...this.ways.map(({ matcher }) => matcher.finder.countIn?.(passage) ?? 0));
  }

  placesIn(field: FieldValue, passage: number): Place[] {
    const finders = this.ways.map(({ matcher }) => matcher.finder);
    const present = finders.filter((finder) => finder.nextPassage(field, passage) === passage);
    return longestPlaces(present.flatMap((finder) => finder.placesIn(field, passage)));
  }
}
