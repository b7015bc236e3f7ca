import { ForewordError } from "../../base/errors.js";
import { countingUp, gather, invert, sumOf } from "../../coding/arrays.js";
import { compareStrings, poolSize, type StringPool, unitAt } from "../../text/string-pool.js";
import { type Layout, MAX_RANK, WORD_TIERS } from "../format/layout.js";
import { lowered } from "../parts/lexicon/format.js";
import { separatorTraits, shapeOf } from "../parts/lexicon/traits.js";
import { sortStrings } from "./sort-strings.js";

/** A segment's symbols in their final order: tier by tier, words by term and separators by kind. */
export interface Numbering {
  /** The first symbol of each tier, and the number of symbols. */
  tierStarts: number[];
  /** Each term's first symbol, and the number of words. */
  termStarts: Int32Array;
  /** The first term of each word tier, and the number of terms. */
  tierTerms: number[];
  /** From the tokenizer's numbers to symbols. */
  wordSymbols: Int32Array;
  separatorSymbols: Int32Array;
}

/** Spellings in the tokenizer's order, and how often each occurs. */
export interface Tally {
  spellings: StringPool;
  counts: Int32Array;
}

/** `keys` has each word's term. */
export function numberSymbols(words: Tally, keys: StringPool, separators: Tally, layout: Layout): Numbering {
  const wordCount = poolSize(keys);
  if (wordCount + separators.counts.length > MAX_RANK) {
    throw new ForewordError(
      "LIMIT",
      "A document has more than 16 million different words; split it into smaller ones.",
    );
  }
  const sorted = sortStrings(keys, (a, b) => compareSpellings(words.spellings, a, b));
  const sortedStarts = findTerms(keys, sorted);
  const tiers = tiersOf(sortedStarts, gather(words.counts, sorted), layout);

  const numbering: Numbering = {
    tierStarts: [0],
    termStarts: new Int32Array(sortedStarts.length),
    tierTerms: [0],
    wordSymbols: new Int32Array(wordCount),
    separatorSymbols: invert(sortSeparators(separators), wordCount),
  };
  for (let tier = 0; tier < WORD_TIERS; tier++) {
    const terms = numberTier(tier, tiers, sorted, sortedStarts, numbering);
    numbering.tierTerms.push(terms);
    numbering.tierStarts.push(numbering.termStarts[terms]);
  }
  numbering.tierStarts.push(wordCount + separators.counts.length);
  return numbering;
}

/** Those that differ only in case stand together, small letters first, which is what the lexicon codes best. */
function compareSpellings(spellings: StringPool, a: number, b: number): number {
  for (let at = 0; ; at++) {
    const unit = unitAt(spellings, a, at);
    const difference = lowered(unit) - lowered(unitAt(spellings, b, at));
    if (difference !== 0 || unit < 0) return difference || compareStrings(spellings, b, a);
  }
}

/** Where each term starts among the sorted words, and where the last one ends. */
function findTerms(keys: StringPool, sorted: Int32Array): Int32Array {
  const starts = new Int32Array(sorted.length + 1);
  let terms = 0;
  for (let at = 0; at < sorted.length; at++) {
    if (at === 0 || compareStrings(keys, sorted[at - 1], sorted[at]) !== 0) terms++;
    starts[terms] = at + 1;
  }
  return starts.subarray(0, terms + 1);
}

function tiersOf(termStarts: Int32Array, counts: Int32Array, { tierShares }: Layout): Uint8Array {
  const totalWords = sumOf(counts);
  const tiers = new Uint8Array(termStarts.length - 1);
  for (let term = 0; term < tiers.length; term++) {
    const share = sumOf(counts, termStarts[term], termStarts[term + 1]) / totalWords;
    tiers[term] = share >= tierShares[0] ? 0 : share >= tierShares[1] ? 1 : 2;
  }
  return tiers;
}

/** Gives the next numbers to one tier's terms and words. Returns how many terms have theirs. */
function numberTier(
  tier: number,
  tiers: Uint8Array,
  sorted: Int32Array,
  sortedStarts: Int32Array,
  { tierTerms, termStarts, wordSymbols }: Numbering,
): number {
  let terms = tierTerms[tier];
  for (let term = 0; term < tiers.length; term++) {
    if (tiers[term] !== tier) continue;
    let symbol = termStarts[terms];
    for (let at = sortedStarts[term]; at < sortedStarts[term + 1]; at++) wordSymbols[sorted[at]] = symbol++;
    termStarts[++terms] = symbol;
  }
  return terms;
}

/** A snippet needs few blocks of the lexicon if the separators with this many occurrences stand together. */
const FREQUENT_SEPARATOR = 32;

/** Neighbours are alike, so that one decision in the tree of gaps asks one question, such as whether the line ends. */
function sortSeparators({ spellings, counts }: Tally): Int32Array {
  const { units, starts } = spellings;
  const sorted = sortStrings(spellings, () => 0);
  const groupOf = (separator: number): number =>
    (counts[separator] < FREQUENT_SEPARATOR ? 2 : 0) +
    shapeOf(separatorTraits(units, starts[separator], starts[separator + 1]));
  const ranks = countingUp(sorted.length).map((rank) => (groupOf(sorted[rank]) << 24) | rank);
  return ranks.sort().map((rank) => sorted[rank & MAX_RANK]);
}
