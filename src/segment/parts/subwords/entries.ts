// The second step of writing: the terms under which the gathered words and runs are found, in the part's order.
import { hashValues } from "../../../base/hash.js";
import { invert } from "../../../coding/arrays.js";
import type { Analyzer } from "../../../text/analyzer.js";
import { packStrings, poolSize, type StringPool, stringAt, unpackStrings } from "../../../text/string-pool.js";
import { hashOf } from "./format.js";
import type { Gathered } from "./gather.js";
import { termOfRun, termsInside } from "./keys.js";

/** A segment's words in the tokenizer's order. */
export interface Vocabulary {
  spellings: StringPool;
  keys: StringPool;
  symbols: Int32Array;
}

export interface Entries {
  /** By entry: first those of the `known` terms, which the lexicon has, and then the hashed ones. */
  ids: Int32Array;
  known: number;
  /** The entries of source s are those in `ofSources` from `sourceStarts[s]` to `sourceStarts[s + 1]`. */
  sourceStarts: number[];
  ofSources: number[];
}

/** Above every symbol, and so it sorts the hashed terms last. */
const UNKNOWN = 2 ** 24;

export function findEntries({ words, runs }: Gathered, vocabulary: Vocabulary, analyzer: Analyzer): Entries {
  const { spellings, keys } = vocabulary;
  const numbers = new Map<string, number>();
  const sourceStarts = [0];
  const ofSources: number[] = [];
  const add = (key: string): void => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    ofSources.push(numbers.get(key) as number);
  };
  const terms = new Map<string, string>();
  const termOf = (word: string): string => {
    if (!terms.has(word)) terms.set(word, analyzer.term(word));
    return terms.get(word) as string;
  };
  const firstRun = words.length - poolSize(runs);
  words.subarray(0, firstRun).forEach((word) => {
    const spelling = stringAt(spellings, word);
    terms.set(spelling, stringAt(keys, word));
    termsInside(spelling, termOf).forEach(add);
    sourceStarts.push(ofSources.length);
  });
  unpackStrings(runs).forEach((joined, run) => {
    const key = termOfRun(joined, stringAt(keys, words[firstRun + run]), analyzer);
    if (key !== undefined) add(key);
    sourceStarts.push(ofSources.length);
  });
  const { ids, known, places } = sortByIds(numbers, vocabulary);
  return { ids, known, sourceStarts, ofSources: ofSources.map((number) => places[number]) };
}

function sortByIds(
  numbers: Map<string, number>,
  vocabulary: Vocabulary,
): Pick<Entries, "ids" | "known"> & { places: Int32Array } {
  const keys = [...numbers.keys()];
  const symbols = firstSymbols(keys, numbers, vocabulary);
  const hashed = symbols.filter((symbol) => symbol === UNKNOWN).length;
  const ids = symbols.map((symbol, at) => (symbol === UNKNOWN ? UNKNOWN + hashOf(keys[at], hashed) : symbol));
  const order = ids.map((_, at) => at).sort((a, b) => ids[a] - ids[b] || a - b);
  return {
    ids: order.map((at) => (ids[at] < UNKNOWN ? ids[at] : ids[at] - UNKNOWN)),
    known: keys.length - hashed,
    places: invert(order),
  };
}

/** For each key, its term's first symbol, or UNKNOWN. */
function firstSymbols(wanted: string[], numbers: Map<string, number>, { keys, symbols }: Vocabulary): Int32Array {
  const found = new Int32Array(wanted.length).fill(UNKNOWN);
  // Few words have an entry, and a table of hashes rules the others out without making their strings.
  const pool = packStrings(wanted);
  const isWanted = new Uint8Array(2 ** Math.min(32 - Math.clz32(32 * wanted.length), 22));
  const mask = isWanted.length - 1;
  for (let at = 0; at < wanted.length; at++) isWanted[quickHash(pool, at) & mask] = 1;
  symbols.forEach((symbol, word) => {
    const number = isWanted[quickHash(keys, word) & mask] ? numbers.get(stringAt(keys, word)) : undefined;
    if (number !== undefined) found[number] = Math.min(found[number], symbol);
  });
  return found;
}

function quickHash({ units, starts }: StringPool, index: number): number {
  return hashValues(units, starts[index], starts[index + 1]);
}
