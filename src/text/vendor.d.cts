// The types of "#vendor": other packages' stemmers and stop lists, which scripts/build/stemmers.mjs puts into dist/.

export interface Stemmer {
  stem(word: string): string;
}

/** Outside Node, `load` has only English and what this has fetched. */
export function prepare(name: string): Promise<void>;

/** natural's go by the language's code, and Snowball's by its English name. */
export function load(name: `stemmer-${string}` | `snowball-${string}`): Stemmer;
export function load(name: `stop-words-${string}`): { words: string[] };
