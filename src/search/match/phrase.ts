import type { FieldValue } from "../../segment/decode/field-value.js";
import type { Word } from "../query/query.js";
import type { FoundWord, WordLookup } from "../terms/word-lookup.js";
import {
  type Fields,
  type Finder,
  joinWith,
  type Operand,
  type Place,
  rarestFirst,
  type SegmentContext,
  totalCeiling,
} from "./matcher.js";
import { Regions } from "./regions.js";
import { EMPTY_LIST, NO_MATCH, type ScoredList } from "./scored-list.js";
import { WordMatcher } from "./word.js";
import type { WordFinder } from "./word-finder.js";

/** For words that stand side by side. */
export function matcherOf(
  words: Word[],
  lookup: WordLookup,
  context: SegmentContext,
  field?: string,
  weight = 1,
): Operand {
  context.budget.spend(words.length);
  const wordMatcher = (word: Word): WordMatcher =>
    new WordMatcher(
      context,
      lookup.find(word),
      context.bm25.isPlain ? undefined : lookup.typedForm(word),
      field,
      weight,
    );
  if (words.length === 1) return wordMatcher(words[0]);
  const matchers = new Map<FoundWord, WordMatcher>();
  const inOrder = words.map((word) => {
    const matcher = matchers.get(lookup.find(word)) ?? wordMatcher(word);
    matchers.set(lookup.find(word), matcher);
    return matcher;
  });
  return new PhraseMatcher(
    context,
    inOrder,
    words.slice(1).map(({ gap }) => gap),
  );
}

/** Scores as its words do, so that candidates can be confirmed in the order of their true scores. */
class PhraseMatcher implements Operand, Finder {
  readonly certain = false;
  readonly finder = this;
  readonly length: number;
  readonly estimate: number;
  readonly ceiling: number;
  readonly isAbsent: boolean;
  private readonly words: WordFinder[];
  private readonly distinct: WordMatcher[];
  private list = EMPTY_LIST;
  /** Undefined if it may start anywhere. */
  private regions?: Regions;

  /** A word that the phrase repeats is the same matcher each time. */
  constructor(
    private readonly context: SegmentContext,
    words: WordMatcher[],
    /** What may stand after each word but the last. */
    private readonly gaps: Word["gap"][],
  ) {
    this.length = words.length;
    this.words = words.map(({ finder }) => finder);
    this.distinct = rarestFirst([...new Set(words)]);
    this.estimate = this.distinct[0].estimate;
    this.ceiling = totalCeiling(this.distinct);
    this.isAbsent = words.some((word) => word.isAbsent);
  }

  candidates(within?: ScoredList): ScoredList {
    if (this.isAbsent) return EMPTY_LIST;
    const { live, budget } = this.context;
    const ranges = live.segment.pairs.rangesOf(
      this.words.map(({ word }) => (word.others ? undefined : word.spellings)),
    );
    const regions = ranges && new Regions(live.segment, ranges);
    this.regions = regions;
    if (regions?.isEmpty) return EMPTY_LIST;
    const [rarest, ...others] = this.distinct;
    let list = rarest.candidates(within, regions?.documentFilter());
    if (regions) list = regions.narrow(list);
    for (const word of others) list = joinWith(list, word, "shared", budget);
    this.list = list;
    return this.list;
  }

  confirm({ all, text }: Fields): number {
    const score = this.list.scoreOf(text.document);
    if (score === NO_MATCH) return score;
    return all.some((field) => this.occursIn(field)) ? score : NO_MATCH;
  }

  finders(): Finder[] {
    return [this];
  }

  /** Each word must be in the passage of the word before or a later one, and the last must be within reach. */
  nextPassage(field: FieldValue, from: number): number {
    const { words } = this;
    let start = this.nextStart(field, from);
    while (start < field.endPassage) {
      const reach = field.passageAt(field.startOf(start + 1) + words.length - 2);
      let passage = start;
      for (let at = 1; at < words.length && passage <= reach; at++) passage = words[at].nextPassage(field, passage);
      if (passage <= reach) return start;
      if (passage === field.endPassage) break;
      start = this.nextStart(field, Math.max(start + 1, field.passageAt(field.startOf(passage) - words.length + 1)));
    }
    return field.endPassage;
  }

  placesIn(field: FieldValue, passage: number): Place[] {
    const places = this.words[0].placesIn(field, passage).filter(({ start }) => this.continuesAt(field, start));
    for (const place of places) place.end = place.start + this.length;
    return places.length > 0 && this.gaps.some(Boolean) ? this.withFittingGaps(field, places) : places;
  }

  /** The first passage from `from` on that has the first word and lies in one of the regions, or the field's end. */
  private nextStart(field: FieldValue, from: number): number {
    for (let allowed = from; allowed < field.endPassage; ) {
      const passage = this.words[0].nextPassage(field, allowed);
      allowed = this.regions?.next(passage) ?? passage;
      if (allowed === passage) return passage;
    }
    return field.endPassage;
  }

  /** Passages that have all of the words are the likeliest, so those where it could only run on are decoded last. */
  private occursIn(field: FieldValue): boolean {
    const doubtful: number[] = [];
    for (
      let at = this.nextPassage(field, field.firstPassage);
      at < field.endPassage;
      at = this.nextPassage(field, at + 1)
    ) {
      if (!this.words.every((word) => word.nextPassage(field, at) === at)) doubtful.push(at);
      else if (this.placesIn(field, at).length > 0) return true;
    }
    return doubtful.some((passage) => this.placesIn(field, passage).length > 0);
  }

  private continuesAt(field: FieldValue, start: number): boolean {
    const { words } = this;
    let at = 1;
    while (at < words.length && words[at].standsFor(field.wordAt(start + at))) at++;
    this.context.budget.spend(at);
    return at === words.length;
  }

  private withFittingGaps(field: FieldValue, places: Place[]): Place[] {
    const end = field.passageAt(places[places.length - 1].end - 1) + 1;
    const { text, bounds, firstWord } = field.excerpt(field.passageAt(places[0].start), end);
    const gapAfter = (position: number): string =>
      text.slice(bounds[2 * (position - firstWord) + 1], bounds[2 * (position - firstWord) + 2]);
    return places.filter(({ start }) => this.gaps.every((gap, at) => !gap || gap.test(gapAfter(start + at))));
  }
}
