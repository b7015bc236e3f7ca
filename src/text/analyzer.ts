import { createRequire } from "node:module";
import { ForewordError } from "../errors.js";
import type { Stemmer } from "./english.js";
import { fold } from "./fold.js";
import { LANGUAGES, type Language } from "./languages.js";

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
  private stemmer?: Stemmer;
  private stopWords?: Set<string>;

  constructor(
    readonly language: string,
    readonly version = ANALYSIS_VERSION,
  ) {
    this.rules = LANGUAGES[language];
  }

  fold(word: string): string {
    return fold(word, this.rules.letters);
  }

  stem(folded: string): string {
    const { stemmer, adapt, endings } = this.rules;
    if (!stemmer || folded.length < 3 || folded.length > MAX_STEMMED_UNITS) return folded;
    if (DIGIT.test(folded)) return folded;
    this.stemmer ??= adapt ? adapt(load(stemmer)) : (load(stemmer) as Stemmer);
    if (!endings) return this.stemmer.stem(folded) || folded;
    const accented = endings.reduce((word, [ending, restored]) => word.replace(ending, restored), folded);
    return this.fold(this.stemmer.stem(accented)) || folded;
  }

  isStopWord(folded: string): boolean {
    this.stopWords ??= this.loadStopWords();
    return this.stopWords.has(folded);
  }

  /** Whether a single letter is also a word of the language, as "a" is in English. */
  isOneLetterWord(folded: string): boolean {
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
