import { createRequire } from "node:module";
import { ForewordError } from "../errors.js";
import type { Stemmer } from "./english.js";
import { fold } from "./fold.js";
import { LANGUAGES, type Language } from "./languages.js";
import { wordSpans } from "./tokenizer.js";
import { Version1Rules } from "./version-1/rules.js";

/** Longer words are no words of any language, and would make the stemmers' expressions crawl. */
const MAX_STEMMED_UNITS = 40;
const DIGIT = /\d/;

/** Raised whenever the same text would give other tokens or terms. */
export const ANALYSIS_VERSION = 2;

const load = createRequire(import.meta.url);

/** The code of a language given by its code or its English name, in any case. */
export function languageCode(given: string): string {
  const wanted = String(given).toLowerCase();
  const found = Object.entries(LANGUAGES).find(([code, { name }]) => code === wanted || name.toLowerCase() === wanted);
  if (found) return found[0];
  const choices = `${Object.keys(LANGUAGES).join(", ")} (none suits Chinese, Japanese and Thai)`;
  throw new ForewordError("BAD_OPTION", `There is no stemmer for the language "${given}"; choose from ${choices}.`);
}

/** Takes a word to its term, the form under which it is searched: first folded, then stemmed. */
export class Analyzer {
  private readonly rules: Language;
  private readonly version1?: Version1Rules;
  private stemmer?: Stemmer;
  private stopWords?: Set<string>;

  constructor(
    readonly language: string,
    readonly version = ANALYSIS_VERSION,
  ) {
    this.rules = LANGUAGES[language];
    if (version === 1) this.version1 = new Version1Rules(language, false);
  }

  /** The [start, end) of each word of a short text, such as a query. */
  wordSpans(text: string): [number, number][] {
    return this.version1?.wordSpans(text) ?? wordSpans(text);
  }

  splitWords(text: string): string[] {
    return this.wordSpans(text).map(([start, end]) => text.slice(start, end));
  }

  /** The key under which a spelling is stored. */
  term(word: string, folded = this.fold(word)): string {
    return this.stem(folded);
  }

  /** The other keys under which a spelling that folds like this word may be stored. */
  otherTerms(_word: string): string[] {
    return [];
  }

  /** Whether this word, before an apostrophe, is an article or the like that has lost its vowel. */
  isElided(word: string): boolean {
    return this.rules.elided?.split(" ").includes(this.fold(word)) === true;
  }

  fold(word: string): string {
    return this.version1?.fold(word) ?? fold(word, this.rules.letters);
  }

  stem(folded: string): string {
    if (this.version1) return this.version1.term(folded, folded);
    const { stemmer, adapt, endings } = this.rules;
    if (!stemmer || folded.length < 3 || folded.length > MAX_STEMMED_UNITS) return folded;
    if (DIGIT.test(folded)) return folded;
    this.stemmer ??= adapt ? adapt(load(stemmer)) : (load(stemmer) as Stemmer);
    if (!endings) return this.stemmer.stem(folded) || folded;
    const accented = endings.reduce((word, [ending, restored]) => word.replace(ending, restored), folded);
    return this.fold(this.stemmer.stem(accented)) || folded;
  }

  isStopWord(word: string): boolean {
    this.stopWords ??= this.loadStopWords();
    return this.stopWords.has(this.fold(word));
  }

  /** Whether a single letter is also a word of the language, as "a" is in English. */
  isOneLetterWord(word: string): boolean {
    const folded = this.fold(word);
    return folded.length === 1 && this.rules.oneLetterWords?.includes(folded) === true;
  }

  private loadStopWords(): Set<string> {
    const { stopWords = [], contentWords = [] } = this.rules;
    const listed: string[] = typeof stopWords === "string" ? load(stopWords).words : stopWords;
    const words = listed.filter((word) => !contentWords.includes(word)).map((word) => this.fold(word));
    // The lists hold every letter and digit, but the c of "vitamin c" is what is asked for.
    return new Set(words.filter((word) => !/^[a-z0-9]$/.test(word)));
  }
}
