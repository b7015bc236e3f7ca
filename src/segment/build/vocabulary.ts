import { ForewordError } from "../../errors.js";
import { type Layout, MAX_RANK, WORD_TIERS } from "../layout.js";
import { sharedPrefix } from "../strings.js";
import { compare, sortStrings } from "./sort-strings.js";

/** A segment's symbols in their final order: tier by tier, words by term and separators by frequency. */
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

export interface Vocabulary extends Numbering {
  /** By symbol. */
  spellings: string[];
  /** By term. */
  keys: string[];
  /** By term: how much of its key all its folded spellings start with. */
  keyShares: Int32Array;
}

/** Spellings in the tokenizer's order, and how often each occurs. */
export interface Tally {
  spellings: string[];
  counts: Int32Array;
}

export interface Analysis {
  folded: string[];
  keys: string[];
}

export function buildVocabulary(words: Tally, analysis: Analysis, separators: Tally, layout: Layout): Vocabulary {
  if (words.spellings.length + separators.spellings.length > MAX_RANK) {
    throw new ForewordError(
      "LIMIT",
      "A document has more than 16 million different words; split it into smaller ones.",
    );
  }
  const sorted = sortStrings(
    analysis.keys,
    (a, b) => compare(analysis.folded[a], analysis.folded[b]) || compare(words.spellings[b], words.spellings[a]),
  );
  const totalWords = words.counts.reduce((sum, count) => sum + count, 0);
  // For each tier, the [start, end) of its terms in `sorted`.
  const tiers: number[][] = Array.from({ length: WORD_TIERS }, () => []);
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    let count = 0;
    for (; end < sorted.length && analysis.keys[sorted[end]] === analysis.keys[sorted[start]]; end++) {
      count += words.counts[sorted[end]];
    }
    const share = count / totalWords;
    tiers[share >= layout.tierShares[0] ? 0 : share >= layout.tierShares[1] ? 1 : 2].push(start, end);
  }

  const termCount = tiers.reduce((sum, ranges) => sum + ranges.length / 2, 0);
  const vocabulary: Vocabulary = {
    spellings: [],
    tierStarts: [0],
    keys: [],
    keyShares: new Int32Array(termCount),
    termStarts: new Int32Array(termCount + 1),
    tierTerms: [0],
    wordSymbols: new Int32Array(sorted.length),
    separatorSymbols: new Int32Array(separators.spellings.length),
  };
  const { spellings, keys } = vocabulary;
  for (const ranges of tiers) {
    for (let range = 0; range < ranges.length; range += 2) {
      const key = analysis.keys[sorted[ranges[range]]];
      let keyShare = key.length;
      for (let at = ranges[range]; at < ranges[range + 1]; at++) {
        vocabulary.wordSymbols[sorted[at]] = spellings.push(words.spellings[sorted[at]]) - 1;
        keyShare = Math.min(keyShare, sharedPrefix(key, analysis.folded[sorted[at]]));
      }
      vocabulary.keyShares[keys.length] = keyShare;
      vocabulary.termStarts[keys.push(key)] = spellings.length;
    }
    vocabulary.tierStarts.push(spellings.length);
    vocabulary.tierTerms.push(keys.length);
  }
  for (const separator of sortSeparators(separators)) {
    vocabulary.separatorSymbols[separator] = spellings.push(separators.spellings[separator]) - 1;
  }
  vocabulary.tierStarts.push(spellings.length);
  return vocabulary;
}

/** Separators of like frequency stand together, which makes their postings cheap; within that, sorted to share prefixes. */
function sortSeparators({ spellings, counts }: Tally): Int32Array {
  return sortStrings(
    spellings.map((spelling, at) => String.fromCharCode(Math.clz32(counts[at]) / 3) + spelling),
    () => 0,
  );
}
