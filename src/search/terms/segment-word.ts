// What a query's word stands for in one segment.

import type { Budget } from "../../base/budget.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { FieldValue } from "../../segment/decode/field-value.js";
import type { Spelling } from "../../segment/parts/lexicon/block.js";
import { passageOf } from "../../segment/parts/postings/format.js";
import type { PassageFilter } from "../../segment/parts/postings/reader.js";
import type { Place } from "./places.js";

export interface SegmentWord {
  /** Ascending. */
  symbols: number[];
  /** What the lexicon has for each symbol. */
  spellings: Spelling[];
  /** Of all the symbols, if they have been read in full already. */
  postings?: Uint32Array;
  /** Where the text has the word split, or inside camelCase. */
  others?: {
    postings(budget: Budget, wanted?: PassageFilter): Uint32Array;
    placesIn(field: FieldValue, passage: number, budget: Budget): Place[];
  };
}

/** How many of the deleted documents, or of the live ones, have any of these postings. */
export function countOwners(live: LiveSegment, postings: Uint32Array, deleted: boolean): number {
  const { table } = live.segment.lengths;
  let owners = 0;
  for (let at = 0, previous = -1; at < postings.length; at++) {
    const owner = table.documentOf(passageOf(postings[at]));
    if (owner !== previous && live.isDeleted(owner) === deleted) owners++;
    previous = owner;
  }
  return owners;
}

export function symbolsOf(spellings: Spelling[]): number[] {
  // `map` makes arrays of another kind once V8 has compiled it, and all the code that reads them is then compiled again.
  const symbols: number[] = [];
  for (let at = 0; at < spellings.length; at++) symbols.push(spellings[at].symbol);
  return symbols;
}

/** In symbol order, without repeats. */
export function inOrder(spellings: Spelling[]): Spelling[] {
  spellings.sort((a, b) => a.symbol - b.symbol);
  return spellings.filter(({ symbol }, at) => at === 0 || symbol !== spellings[at - 1].symbol);
}

/** Of the places where a word is split, it has only the first word's. */
export function unionOf(words: SegmentWord[]): SegmentWord {
  if (words.length === 1) return words[0];
  const spellings = inOrder(words.flatMap((word) => word.spellings));
  const whole = words.find(({ symbols }) => symbols.length === spellings.length);
  return { symbols: symbolsOf(spellings), spellings, postings: whole?.postings, others: words[0].others };
}
