// A bare word stands for itself and for its alternatives. Each file here is one source of them.

import type { SynonymGroup } from "../../base/synonyms.js";
import type { Analyzer } from "../../text/analyzer.js";
import type { BareWord, Word } from "../query/query.js";
import type { WordLookup } from "../terms/word-lookup.js";

export interface Likeness {
  /** An alternative scores at most this share of what the typed word can, however rare it is. */
  weight: number;
  /** Where matches are ranked in tiers, those with less doubt come first, whatever they score. */
  doubt: number;
}

/** Of the typed word's own forms, the one that it misspells. It comes before the others. */
export const INTENDED_FORM: Likeness = { weight: 1, doubt: -1 };
/** A correction that is far commoner than all those forms, which are then likely to be slips themselves. */
export const INTENDED_WORD: Likeness = { weight: 1, doubt: -1 };
export const AS_TYPED: Likeness = { weight: 1, doubt: 0 };
/** The same letters, joined or split in another way. */
export const RESPELLED: Likeness = { weight: 0.9, doubt: 0 };
/** What the stars of a word stand for. */
export const PATTERN: Likeness = { weight: 1, doubt: 1 };
/** The same word in other characters, or with an article attached. */
export const VARIANT: Likeness = { weight: 0.9, doubt: 1 };
/** A guess: a longer word, a synonym, another country's spelling, or several words whose scores add up. */
export const RELATED: Likeness = { weight: 0.5, doubt: 1 };
export const LIKELIEST_CORRECTION: Likeness = { weight: 0.4, doubt: 2 };
export const OTHER_CORRECTION: Likeness = { weight: 0.25, doubt: 3 };

export interface Alternative {
  /** Adjacent, and in order. */
  words: Word[];
  likeness: Likeness;
}

export interface SourceOptions {
  caseSensitive?: boolean;
  typos?: boolean;
}

/** What a source may ask of the index. */
export interface Vocabulary {
  analyzer: Analyzer;
  lookup: WordLookup;
  synonyms: SynonymGroup[];
  options: SourceOptions;
  /** Whether some document has the words side by side. This decodes. */
  occurs(words: Word[]): boolean;
  /** Whether they meet in more than so many passages, and seldom side by side. This decodes. */
  areSlowToFind(words: Word[], passages: number): boolean;
  /** Tells the user of a guess that could surprise. */
  notify(notice: string): void;
  /** Asks for one more pass over the lexicons, of which a query has only so many. */
  mayScan(): boolean;
}

/** It need not check that the index has what it gives. */
export type Source = (bare: BareWord, vocabulary: Vocabulary) => Alternative[];

/** The text of a bare word that the tokenizer leaves whole. */
export function loneText({ words }: BareWord): string | undefined {
  return words.length === 1 ? words[0].text : undefined;
}

/** Whether the index has neither the word nor, if it is unfinished, one that starts with it. */
export function isLacking({ words, isUnfinished }: BareWord, { lookup }: Vocabulary): boolean {
  for (let at = 0; at < words.length; at++) {
    const mayGoOn = isUnfinished && at === words.length - 1;
    if (!lookup.has(words[at]) && !(mayGoOn && lookup.has(lookup.scanner.completions(words[at])))) return true;
  }
  return false;
}
