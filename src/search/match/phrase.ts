import type { Field } from "../../segment/field.js";
import { type Fields, type Finder, intersect, type Matcher, occursIn, rarestFirst, totalCeiling } from "./matcher.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";
import type { WordMatcher } from "./word.js";

/** Scores as its words do, so that candidates can be confirmed in the order of their true scores. */
export class PhraseMatcher implements Matcher, Finder {
  readonly certain = false;
  readonly length: number;
  readonly estimate: number;
  readonly ceiling: number;
  private readonly distinct: WordMatcher[];
  private list = EMPTY_LIST;

  /** A word that the phrase repeats is the same matcher each time. */
  constructor(private readonly words: WordMatcher[]) {
    this.length = words.length;
    this.distinct = rarestFirst([...new Set(words)]);
    this.estimate = this.distinct[0].estimate;
    this.ceiling = totalCeiling(this.distinct);
  }

  candidates(within?: ScoredList): ScoredList {
    this.list = intersect(this.distinct, within);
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

  startsIn(field: Field, passage: number): number[] {
    const { words } = this;
    return words[0].startsIn(field, passage).filter((start) => {
      for (let at = 1; at < words.length; at++) if (!words[at].standsFor(field.wordAt(start + at))) return false;
      return true;
    });
  }
}
