// The types of "#vendor": other packages' stemmers and stop lists, which scripts/build/stemmers.mjs puts into dist/.

export interface Stemmer {
  stem(word: string): string;
}

/** natural's, by the language's code. */
export function load(name: `stemmer-${string}`): Stemmer;
export function load(name: `stop-words-${string}`): { words: string[] };
/** `language` is its English name. */
export function load(name: "snowball"): { stemmerOf(language: string): Stemmer };
