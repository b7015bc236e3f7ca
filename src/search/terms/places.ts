// Finds in a passage's text what the writer found in its tokens.

import type { FieldValue } from "../../segment/decode/field-value.js";
import { termOfRun, termsInside } from "../../segment/parts/subwords/keys.js";
import { MOST_RUN_WORDS, runsIn } from "../../segment/parts/subwords/runs.js";
import { APART, kindOfGap } from "../../segment/parts/subwords/shapes.js";
import type { Analyzer } from "../../text/analyzer.js";

/** The positions [start, end) of an occurrence's words in its field. */
export interface Place {
  start: number;
  end: number;
}

/** The runs and the words in camelCase that start in a passage and are found under `key`. This decodes. */
export function placesOfTerm(field: FieldValue, passage: number, key: string, analyzer: Analyzer): Place[] {
  const [first, end] = [field.startOf(passage), field.startOf(passage + 1)];
  const among = (fromPassage: number): Place[] =>
    placesAmong(wordsFrom(field, fromPassage, passage, analyzer), key, analyzer).filter(
      ({ start }) => start >= first && start < end,
    );
  const places = among(passage);
  // What looks like a run at the passage's start may be the end of a longer one.
  const mayContinue = first > 0 && places.some((place) => place.start === first && place.end > first + 1);
  return mayContinue ? among(field.passageAt(first - 1)) : places;
}

interface Words {
  /** The position of the first. */
  first: number;
  words: string[];
  /** After each word. */
  gaps: string[];
}

/** Those of the passages up to `last`, and of the next ones if a run may go on into them. */
function wordsFrom(field: FieldValue, from: number, last: number, { language }: Analyzer): Words {
  const read = (to: number): Words => {
    const { text, bounds, firstWord } = field.excerpt(from, to);
    const result: Words = { first: firstWord, words: [], gaps: [] };
    for (let at = 0; at < bounds.length; at += 2) {
      result.words.push(text.slice(bounds[at], bounds[at + 1]));
      result.gaps.push(text.slice(bounds[at + 1], bounds[at + 2]));
    }
    return result;
  };
  const own = read(last + 1);
  const goesOn = last + 1 < field.endPassage && kindOfGap(own.gaps[own.gaps.length - 1], language) !== APART;
  return goesOn ? read(field.passageAt(field.startOf(last + 1) + MOST_RUN_WORDS) + 1) : own;
}

function placesAmong({ first, words, gaps }: Words, key: string, analyzer: Analyzer): Place[] {
  const places: Place[] = [];
  const termOf = (word: string): string => analyzer.term(word);
  words.forEach((word, at) => {
    if (termsInside(word, termOf).includes(key)) places.push({ start: first + at, end: first + at + 1 });
  });
  for (const [start, end] of runsIn(words, gaps, analyzer.language)) {
    const term = termOfRun(words.slice(start, end).join(""), termOf(words[start]), analyzer);
    if (term === key) places.push({ start: first + start, end: first + end });
  }
  return places;
}
