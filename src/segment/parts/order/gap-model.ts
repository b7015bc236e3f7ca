// The part `gapModel`: a tree of decisions that leads to each gap, and the weights that give those decisions their odds.
//
//   block 0   the number of nodes; for each: the branch that leads to it, unless it is the root; the leaves below its
//             split - 1; its own odds. Then the weights of the common rows.
//   entry     the weights of a word's two rows, for the gap after it and the gap before it

import { damaged } from "../../../base/errors.js";
import { unzigzag, zigzag } from "../../../coding/varints.js";
import { type PartBytes, PartEncoder } from "../../format/part.js";
import { SHAPES } from "../lexicon/traits.js";
import { type GapNode, type GapTree, MAX_NODES, packTree, ROW } from "./gap-tree.js";
import {
  finishTablePart,
  placesInUse,
  putWeights,
  readWeights,
  SHARED_CONTEXTS,
  type TablePart,
  WordPlaces,
} from "./tables.js";

export const MAX_WEIGHTED_WORDS = 1024;
/** The weights of a word's two rows. Those at place 0 are all 0, for the words that have none of their own. */
export const WORD_WEIGHTS = 2 * ROW;

// The first row of each kind of evidence.
export const BY_MEMORY = 2;
export const BY_SHAPES = BY_MEMORY + 128;
export const BY_COLUMN = BY_SHAPES + SHAPES * SHAPES;
export const BY_PREVIOUS_GAP = BY_COLUMN + 128;
export const BY_LINE_START = BY_PREVIOUS_GAP + (SHAPES / 2) * ROW;
export const COMMON_WEIGHTS = (BY_LINE_START + ROW) * ROW;

const NODES = SHARED_CONTEXTS;
const BRANCH = NODES + 1;
const SPLIT = BRANCH + 1;
const NODE_ODDS = SPLIT + 1;
export const GAP_CONTEXTS = NODE_ODDS + 1;

export interface GapModel {
  tree: GapTree;
  firstSeparator: number;
  /** The common rows, and then those of words. */
  weights: Int8Array;
  /** A word's rows start at its place times WORD_WEIGHTS. */
  places: WordPlaces;
}

export const FIRST_PLACE = COMMON_WEIGHTS / WORD_WEIGHTS;

/**
 * The passage remembers three gaps: the last after this word, the last before the next word, and the last that came
 * after the same two gaps. A decision's memory has a bit for each that lies on its upper side, then one for each that
 * lies in its range at all, and then one if the first was between the same two words. Each has a vote to begin with.
 */
function memoryOdds(memory: number): number {
  const vote = (gap: number): number => ((memory >> (3 + gap)) & 1) * (((memory >> gap) & 1) * 2 - 1);
  return (memory & 64 ? 10 : 3) * vote(0) + 3 * vote(1) + 2 * vote(2);
}

const MEMORY_WEIGHTS = new Int8Array((BY_SHAPES - BY_MEMORY) * ROW);
for (let row = 0; row < BY_SHAPES - BY_MEMORY; row++) MEMORY_WEIGHTS.fill(memoryOdds(row), row * ROW, (row + 1) * ROW);

/** What the weights are before anything is learnt. The file holds the differences from these. */
export function firstWeights(words: number): Int8Array {
  const weights = new Int8Array(COMMON_WEIGHTS + words * WORD_WEIGHTS);
  weights.set(MEMORY_WEIGHTS, BY_MEMORY * ROW);
  return weights;
}

/** The model's `weights` are the differences. */
export function writeGapModel(
  { weights, places: { places } }: Pick<GapModel, "weights" | "places">,
  nodes: GapNode[],
): PartBytes {
  const out = new PartEncoder(GAP_CONTEXTS);
  out.putNumber(NODES, nodes.length);
  nodes.forEach(({ branch, low, split, odds }, node) => {
    if (node > 0) out.putNumber(BRANCH, branch);
    out.putNumber(SPLIT, split - low - 1);
    out.putNumber(NODE_ODDS, zigzag(odds));
  });
  putWeights(out, weights.subarray(WORD_WEIGHTS, COMMON_WEIGHTS));
  const rowsOf = (symbol: number): Int8Array =>
    weights.subarray(places[symbol] * WORD_WEIGHTS, (places[symbol] + 1) * WORD_WEIGHTS);
  const symbols = placesInUse(places).filter((symbol) => placesInUse(rowsOf(symbol)).length > 0);
  return finishTablePart(out, symbols, symbols.length, (symbol) => putWeights(out, rowsOf(symbol)));
}

/** The separators are the symbols in [firstSeparator, endSymbol). */
export function readGapModel(part: TablePart, firstSeparator: number, endSymbol: number): GapModel {
  const { symbols, entrySize: words } = part.directory;
  const { codes } = part;
  const reader = part.bits(0);
  const leaves = endSymbol - firstSeparator + 1;
  const count = codes.getNumber(NODES, reader);
  if (count > MAX_NODES || words > MAX_WEIGHTED_WORDS) throw damaged("the model of gaps is too large");
  const nodes: GapNode[] = [];
  /** By branch: its first leaf and its end. A branch is emptied when a node takes it. */
  const ranges = new Int32Array(4 * count);
  for (let node = 0; node < count; node++) {
    const branch = node > 0 ? codes.getNumber(BRANCH, reader) : -1;
    const low = node > 0 ? ranges[2 * branch] : 0;
    const high = node > 0 ? ranges[2 * branch + 1] : leaves;
    const split = low + 1 + codes.getNumber(SPLIT, reader);
    if (!(split < high)) throw damaged("a node of the tree of gaps lies outside its branch");
    if (node > 0) ranges[2 * branch + 1] = 0;
    ranges.set([low, split, split, high], 4 * node);
    nodes.push({ branch, low, split, odds: unzigzag(codes.getNumber(NODE_ODDS, reader)) });
  }
  const weights = firstWeights(words);
  readWeights(codes, reader, weights, WORD_WEIGHTS, COMMON_WEIGHTS);
  let next = FIRST_PLACE;
  const places = new WordPlaces(new Uint16Array(symbols), part, (codes, reader) => {
    if (next === FIRST_PLACE + words) throw damaged("the model of gaps has too many words");
    readWeights(codes, reader, weights, next * WORD_WEIGHTS, (next + 1) * WORD_WEIGHTS);
    return next++;
  });
  return { tree: packTree(leaves, nodes), firstSeparator, weights, places };
}
