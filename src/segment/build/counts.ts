import { WORD_TIERS } from "../format/layout.js";
import type { Frequencies } from "../parts/lexicon/writer.js";
import { countOf, symbolOf } from "../parts/postings/format.js";
import type { PassagePostings } from "../parts/postings/stripe-writer.js";
import type { Passages } from "./passages.js";
import type { Numbering } from "./vocabulary.js";

/** How often each of the tokenizer's numbers occurs in the lists. */
export function tally(size: number, ...lists: Int32Array[]): Int32Array {
  const counts = new Int32Array(size + 1);
  for (const list of lists) addTo(counts, list);
  // The first entry counted IMPLIED.
  return counts.slice(1);
}

function addTo(counts: Int32Array, list: Int32Array): void {
  for (let at = 0; at < list.length; at++) counts[list[at] + 1]++;
}

/**
 * Passages whose order has been coded. To save memory, each one's words have been overwritten with its symbols in
 * ascending order, packed with their counts.
 */
export interface CountedPassages extends Pick<Passages, "words" | "wordStarts" | "documentStarts"> {
  /** For each passage and tier, how many symbols it has. */
  sizes: Uint8Array;
}

/** One tier's share of the counts. */
export function postingsByPassage(passages: CountedPassages, tier: number): PassagePostings {
  const starts = passageStarts(passages.sizes, tier);
  const entries = new Int32Array(starts[starts.length - 1]);
  copyWords(passages, starts, entries, tier);
  return { starts, entries };
}

function passageStarts(sizes: Uint8Array, tier: number): Int32Array {
  const starts = new Int32Array(sizes.length / WORD_TIERS + 1);
  for (let passage = 0; passage < starts.length - 1; passage++) {
    starts[passage + 1] = starts[passage] + sizes[WORD_TIERS * passage + tier];
  }
  return starts;
}

function symbolsBelow(tier: number, sizes: Uint8Array, passage: number): number {
  let symbols = 0;
  for (let lower = 0; lower < tier; lower++) symbols += sizes[WORD_TIERS * passage + lower];
  return symbols;
}

function copyWords(
  { words, wordStarts, sizes }: CountedPassages,
  starts: Int32Array,
  into: Int32Array,
  tier: number,
): void {
  for (let passage = 0; passage < starts.length - 1; passage++) {
    copy(words, wordStarts[passage] + symbolsBelow(tier, sizes, passage), into, starts[passage], starts[passage + 1]);
  }
}

function copy(source: Int32Array, from: number, into: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at++) into[at] = source[from + at - start];
}

export function frequenciesOf(passages: CountedPassages, { termStarts }: Numbering): Frequencies {
  const terms = termStarts.length - 1;
  const bySymbol = new Int32Array(4 * termStarts[terms]);
  const byTerm = new Int32Array(2 * terms);
  noteTerms(termStarts, bySymbol);
  countDocuments(passages, bySymbol, byTerm);
  return {
    occurrences: (symbol) => bySymbol[4 * symbol + OCCURRENCES],
    documents: (symbol) => bySymbol[4 * symbol + DOCUMENTS],
    termDocuments: (term) => byTerm[2 * term + DOCUMENTS],
  };
}

// What is known of a symbol lies side by side, so that counting it misses the CPU's cache only once. Terms have two.
const DOCUMENTS = 0;
const LAST_DOCUMENT = 1;
const OCCURRENCES = 2;
const TERM = 3;

function noteTerms(termStarts: Int32Array, bySymbol: Int32Array): void {
  for (let term = 0; term < termStarts.length - 1; term++) {
    for (let symbol = termStarts[term]; symbol < termStarts[term + 1]; symbol++) bySymbol[4 * symbol + TERM] = term;
  }
}

function countDocuments(passages: CountedPassages, bySymbol: Int32Array, byTerm: Int32Array): void {
  const { words, wordStarts, documentStarts, sizes } = passages;
  for (let document = 1; document < documentStarts.length; document++) {
    for (let passage = documentStarts[document - 1]; passage < documentStarts[document]; passage++) {
      const size = symbolsBelow(WORD_TIERS, sizes, passage);
      countEntries(words, wordStarts[passage], wordStarts[passage] + size, document, bySymbol, byTerm);
    }
  }
}

/** `document` counts from 1. */
function countEntries(
  entries: Int32Array,
  from: number,
  to: number,
  document: number,
  bySymbol: Int32Array,
  byTerm: Int32Array,
): void {
  for (let at = from; at < to; at++) {
    const symbol = 4 * symbolOf(entries[at]);
    const term = 2 * bySymbol[symbol + TERM];
    bySymbol[symbol + OCCURRENCES] += countOf(entries[at]);
    bySymbol[symbol + DOCUMENTS] += (bySymbol[symbol + LAST_DOCUMENT] - document) >>> 31;
    bySymbol[symbol + LAST_DOCUMENT] = document;
    byTerm[term + DOCUMENTS] += (byTerm[term + LAST_DOCUMENT] - document) >>> 31;
    byTerm[term + LAST_DOCUMENT] = document;
  }
}
