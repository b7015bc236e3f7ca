import type { Field } from "../../segment/field.js";
import type { Budget } from "../budget.js";
import {
  type Fields,
  type Finder,
  intersect,
  type Operand,
  occursIn,
  type Place,
  rarestFirst,
  totalCeiling,
} from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";
import type { WordMatcher } from "./word.js";
import type { WordFinder } from "./word-finder.js";

/** Scores as its words do, so that candidates can be confirmed in the order of their true scores. */
export class PhraseMatcher implements Operand, Finder {
  readonly certain = false;
  readonly finder = this;
  readonly length: number;
  readonly estimate: number;
  readonly ceiling: number;
  private readonly words: WordFinder[];
  private readonly distinct: WordMatcher[];
  private list = EMPTY_LIST;

  /** A word that the phrase repeats is the same matcher each time. */
  constructor(
    words: WordMatcher[],
    private readonly isTight: boolean,
    private readonly budget: Budget,
  ) {
    this.length = words.length;
    this.words = words.map(({ finder }) => finder);
    this.distinct = rarestFirst([...new Set(words)]);
    this.estimate = this.distinct[0].estimate;
    this.ceiling = totalCeiling(this.distinct);
  }

  candidates(within?: ScoredList): ScoredList {
    if (this.words.some((word) => word.isAbsent)) return EMPTY_LIST;
    this.list = intersect(this.distinct, within, this.budget).keep();
    return this.list;
  }

  confirm({ all, text }: Fields): number {
    const score = this.list.scoreOf(text.document);
    return score !== NO_MATCH && all.some((field) => occursIn(this, field)) ? score : NO_MATCH;
  }

  finders(): Finder[] {
    return [this];
  }

  /** Each word must be in the passage of the word before or a later one, and the last must be within reach. */
  nextPassage(field: Field, from: number): number {
    const { words } = this;
    let start = words[0].nextPassage(field, from);
    while (start < field.endPassage) {
      const reach = field.passageAt(field.startOf(start + 1) + words.length - 2);
      let passage = start;
      for (let at = 1; at < words.length && passage <= reach; at++) passage = words[at].nextPassage(field, passage);
      if (passage <= reach) return start;
      if (passage === field.endPassage) break;
      start = words[0].nextPassage(
        field,
        Math.max(start + 1, field.passageAt(field.startOf(passage) - words.length + 1)),
      );
    }
    return field.endPassage;
  }

  placesIn(field: Field, passage: number): Place[] {
    const places = this.words[0].placesIn(field, passage).filter(({ start }) => this.continuesAt(field, start));
    for (const place of places) place.end = place.start + this.length;
    return this.isTight ? places.filter((place) => isTight(field, place)) : places;
  }

  private continuesAt(field: Field, start: number): boolean {
    const { words } = this;
    let at = 1;
    while (at < words.length && words[at].standsFor(field.wordAt(start + at))) at++;
    this.budget.spend(at);
    return at === words.length;
  }
}

/** Whether at most one character stands between any two of the words. */
function isTight(field: Field, { start, end }: Place): boolean {
  const { bounds, firstWord } = field.excerpt(field.passageAt(start), field.passageAt(end - 1) + 1);
  for (let word = start + 1 - firstWord; word < end - firstWord; word++) {
    if (bounds[2 * word] - bounds[2 * word - 1] > 1) return false;
  }
  return true;
}
