import { prepare } from "#vendor";
import { ForewordError } from "../base/errors.js";
import { CurrentRules } from "./current-rules.js";
import { standardize } from "./fold.js";
import { LANGUAGES } from "./languages.js";
import type { Rules } from "./rules.js";
import { loadSmallWords, type SmallWords, vendoredStopList } from "./small-words.js";
import { Version1Rules } from "./version-1/rules.js";

/** Raised whenever the same text would give other tokens or terms. */
export const ANALYSIS_VERSION = 2;

/** The code of a language given by its code or its English name, in any case. */
export function languageCode(given: string): string {
  const wanted = String(given).toLowerCase();
  const found = Object.entries(LANGUAGES).find(([code, { name }]) => code === wanted || name.toLowerCase() === wanted);
  if (found) return found[0];
  const choices = `${Object.keys(LANGUAGES).join(", ")} (none suits Chinese, Japanese, Korean and Thai)`;
  throw new ForewordError("BAD_OPTION", `There is no stemmer for the language "${given}"; choose from ${choices}.`);
}

/** A typed word as one analyzer sees it. */
export interface Analysed {
  readonly folded: string;
  /** What its term is stored under. */
  readonly key: string;
  /** The other terms that may have spellings or forms of it. */
  readonly otherKeys: readonly string[];
}

/** Takes a text to its words, and a word to its term: the form under which it is stored and searched. */
export class Analyzer {
  private readonly rules: Rules;
  private loaded?: SmallWords;

  /** `formerPictographs` is for a segment of version 1 that has signs such as ★ among its words. */
  constructor(
    readonly language: string,
    readonly version = ANALYSIS_VERSION,
    formerPictographs = false,
  ) {
    this.rules = version === 1 ? new Version1Rules(language, formerPictographs) : new CurrentRules(LANGUAGES[language]);
  }

  /** The stemmer and the stop list that it loads from "#vendor". */
  get vendored(): string[] {
    return [this.rules.vendored, vendoredStopList(this.language)].filter((name) => name !== undefined);
  }

  /** Fetches those. Outside Node this must come before any word is analysed. */
  async prepare(): Promise<void> {
    await Promise.all(this.vendored.map(prepare));
  }

  /** The [start, end) of each word of a short text, such as a query. */
  wordSpans(text: string): [number, number][] {
    return this.rules.wordSpans(text);
  }

  splitWords(text: string): string[] {
    return this.wordSpans(text).map(([start, end]) => text.slice(start, end));
  }

  /** The same for all spellings that a quoted word finds. */
  fold(word: string): string {
    return this.rules.fold(word);
  }

  /** `word` is as it was written, since its accents may decide its stem. */
  term(word: string, folded = this.fold(word)): string {
    return this.rules.term(word, folded);
  }

  analyse(word: string): Analysed {
    const folded = this.fold(word);
    return { folded, key: this.term(word, folded), otherKeys: this.otherTerms(word) };
  }

  /** The other terms that may hold a spelling that folds like this word, or another of its `relatives`. */
  otherTerms(word: string): string[] {
    return this.rules.otherTerms(word);
  }

  /** Tells which spellings of the `otherTerms` are forms of this word: "leaves" of "leaf", "policías" of "policia". */
  relatives(word: string): (other: string) => boolean {
    return this.rules.relatives(word);
  }

  /** Accents count here, and case does not: French "mais" is a stop word, and "maïs" is not. */
  isStopWord(word: string): boolean {
    return this.smallWords.stopWords.has(standardize(word));
  }

  /** Whether a single letter is also a word of the language, as "a" is in English. */
  isOneLetterWord(word: string): boolean {
    return this.smallWords.oneLetterWords.has(standardize(word));
  }

  /** Whether this word, before an apostrophe, is an article or the like that has lost its vowel. */
  isElided(word: string): boolean {
    return this.smallWords.elided.has(standardize(word));
  }

  private get smallWords(): SmallWords {
    this.loaded ??= loadSmallWords(this.language);
    return this.loaded;
  }
}
