// Shapes the tree of gaps to their counts, and learns the odds of its decisions.
import { lowerBound, scatter, sumOf } from "../../coding/arrays.js";
import { Learner } from "../../coding/learner.js";
import { oddsOfRatio } from "../../coding/odds.js";
import { startsOf } from "../../coding/varints.js";
import { SEPARATOR_TIER } from "../format/layout.js";
import type { PartBytes } from "../format/part.js";
import { ENDS_FIELD } from "../parts/documents/extents.js";
import type { TraitSource } from "../parts/lexicon/traits.js";
import {
  FIRST_PLACE,
  firstWeights,
  MAX_WEIGHTED_WORDS,
  WORD_WEIGHTS,
  writeGapModel,
} from "../parts/order/gap-model.js";
import { type GapNode, MAX_NODES, packTree } from "../parts/order/gap-tree.js";
import { codeGaps } from "../parts/order/gaps.js";
import { WordPlaces } from "../parts/order/tables.js";
import { knownSymbols, type NumberedPassages, RankedPassages } from "./ranked-passages.js";

/** A node that fewer gaps pass, or a word with fewer occurrences, would not earn its place in the file. */
const LEAST_USES = 24;
/** A larger text pays for more weights, and so is worth a larger sample. */
const SAMPLE_WORDS = 30_000;
const SAMPLE_SHARE = 1 / 32;

export const UNLEARNT_GAPS = writeGapModel(
  { weights: new Int8Array(0), places: new WordPlaces(new Uint16Array(0)) },
  [],
);

/** The counts are in the tokenizer's order. */
export async function learnGaps(
  passages: NumberedPassages,
  wordCounts: Int32Array,
  separatorCounts: Int32Array,
  traits: TraitSource,
): Promise<PartBytes> {
  const firstSeparator = passages.tierStarts[SEPARATOR_TIER];
  const occurrences = new Int32Array(wordCounts.length + separatorCounts.length);
  scatter(wordCounts, passages.wordSymbols, occurrences);
  scatter(separatorCounts, passages.separatorSymbols, occurrences);
  const separators = occurrences.subarray(firstSeparator);
  const leafCounts = new Int32Array(separators.length + 1);
  leafCounts.set(separators, 1);
  // Each word has a gap after it, and each field one at its start.
  const fields = passages.units.filter((units) => units === ENDS_FIELD).length;
  leafCounts[0] = passages.words.length + fields - sumOf(separators);

  const words = commonestWords(occurrences.subarray(0, knownSymbols(passages)));
  const places = new Uint16Array(knownSymbols(passages));
  words.forEach((word, at) => {
    places[word] = FIRST_PLACE + at;
  });
  const weights = firstWeights(words.length);
  const nodes = growTree(startsOf(leafCounts));
  const model = { tree: packTree(leafCounts.length, nodes), firstSeparator, weights, places: new WordPlaces(places) };
  const learner = new Learner(weights, WORD_WEIGHTS);
  const wanted = SAMPLE_WORDS + SAMPLE_SHARE * passages.words.length;
  const share = await new RankedPassages(passages).sample(wanted, (encoder, passage) =>
    codeGaps(encoder, model, passage, traits, learner),
  );
  return writeGapModel({ ...model, weights: learner.changesThatPay(share) }, nodes);
}

function commonestWords(occurrences: Int32Array): number[] {
  const words: number[] = [];
  for (let word = 0; word < occurrences.length; word++) if (occurrences[word] >= LEAST_USES) words.push(word);
  return words.sort((a, b) => occurrences[b] - occurrences[a]).slice(0, MAX_WEIGHTED_WORDS);
}

/** Splits the busiest range where its gaps are halved, again and again. That makes for the fewest decisions. */
function growTree(countsBefore: Int32Array): GapNode[] {
  const leaves = countsBefore.length - 1;
  const nodes: GapNode[] = [];
  /** The busiest last. */
  const open: { branch: number; low: number; high: number; uses: number }[] = [];
  const consider = (branch: number, low: number, high: number): void => {
    const uses = countsBefore[high] - countsBefore[low];
    if (high - low < 2 || uses < LEAST_USES) return;
    open.splice(open.findLastIndex((range) => range.uses <= uses) + 1, 0, { branch, low, high, uses });
  };
  consider(0, 0, leaves);
  for (let range = open.pop(); range && nodes.length < MAX_NODES; range = open.pop()) {
    const { branch, low, high, uses } = range;
    const half = countsBefore[low] + uses / 2;
    let split = lowerBound(countsBefore, half, low + 1, high - 1);
    if (split > low + 1 && half - countsBefore[split - 1] < countsBefore[split] - half) split--;
    const lower = countsBefore[split] - countsBefore[low];
    consider(2 * nodes.length, low, split);
    consider(2 * nodes.length + 1, split, high);
    nodes.push({ branch, low, split, odds: oddsOfRatio((uses - lower + 0.5) / (lower + 0.5)) });
  }
  return nodes;
}
