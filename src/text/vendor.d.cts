// The types of "#vendor": other packages' stemmers and stop lists, which scripts/build/stemmers.mjs puts into dist/.

export interface Stemmer {
  stem(word: string): string;
}

export type VendorName = `stemmer-${string}` | `stop-words-${string}` | "snowball";

/** Outside Node, `load` has only English and what this has fetched. */
export function prepare(name: VendorName): Promise<void>;

/** natural's, by the language's code. */
export function load(name: `stemmer-${string}`): Stemmer;
export function load(name: `stop-words-${string}`): { words: string[] };
/** `language` is its English name. */
export function load(name: "snowball"): { stemmerOf(language: string): Stemmer };
