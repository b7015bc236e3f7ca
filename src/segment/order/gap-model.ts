// The part `gapModel`: a tree of decisions that leads to each gap, and the weights that give those decisions their odds.
//
// The tree's leaves are the implied gap and then the separators, in the lexicon's order. A node splits a range of them
// in two. The busiest nodes are stored, in that order; a range below them is split in the middle, at even odds.
//
//   block 0   the number of nodes; for each: the branch that leads to it, unless it is the root; the leaves below its
//             split - 1; its own odds. Then the weights of the common rows.
//   entry     the weights of a word's two rows, for the gap after it and the gap before it
import { unzigzag, zigzag } from "../../coding/varints.js";
import { damaged } from "../../errors.js";
import { type PartBytes, PartEncoder } from "../part.js";
import { finishTablePart, putWeights, readWeights, SHARED_CONTEXTS, type TablePart, WordPlaces } from "./tables.js";
import { SHAPES } from "./traits.js";

export const MAX_NODES = 1024;
export const MAX_WEIGHTED_WORDS = 1024;
/** A row has a weight for each of the first nodes, and a last one that all the others share. */
export const ROW = 64;
export const WEIGHTED_NODES = ROW - 1;

// Where the rows of each kind of evidence start. The first two are all 0, for words that have none of their own.
export const WORD_ROWS = 2 * ROW;
export const BY_MEMORY = WORD_ROWS;
export const BY_SHAPES = BY_MEMORY + 128 * ROW;
export const BY_COLUMN = BY_SHAPES + SHAPES * SHAPES * ROW;
export const BY_PREVIOUS_GAP = BY_COLUMN + 128 * ROW;
export const BY_LINE_START = BY_PREVIOUS_GAP + (SHAPES / 2) * ROW * ROW;
export const COMMON_WEIGHTS = BY_LINE_START + ROW * ROW;

const NODES = SHARED_CONTEXTS;
const BRANCH = NODES + 1;
const SPLIT = BRANCH + 1;
const NODE_ODDS = SPLIT + 1;
export const GAP_CONTEXTS = NODE_ODDS + 1;

export interface GapNode {
  /** Twice its parent's number, plus one if it is on the upper side. */
  branch: number;
  /** Its first leaf, and the first on its upper side. */
  low: number;
  split: number;
  odds: number;
}

/** Where a branch leads if not to a stored node. Its own branches lead back to it. */
export const UNSTORED = MAX_NODES;

export class GapTree {
  readonly splits = new Int32Array(MAX_NODES + 1);
  readonly odds = new Int8Array(MAX_NODES + 1);
  /** By branch. */
  readonly children = new Int16Array(2 * (MAX_NODES + 1)).fill(UNSTORED);
  /** By branch: a number below ROW for each that leaves the weighted nodes. Gaps that leave by one are alike. */
  readonly exits = new Uint8Array(2 * WEIGHTED_NODES);
  readonly root: number;

  constructor(
    readonly leaves: number,
    readonly nodes: GapNode[],
  ) {
    this.root = nodes.length > 0 ? 0 : UNSTORED;
    nodes.forEach(({ branch, split, odds }, node) => {
      if (node > 0) this.children[branch] = node;
      this.splits[node] = split;
      this.odds[node] = odds;
    });
    for (let branch = 0, exit = 0; branch < 2 * Math.min(nodes.length, WEIGHTED_NODES); branch++) {
      if (this.children[branch] >= WEIGHTED_NODES) this.exits[branch] = exit++;
    }
  }
}

export interface GapModel {
  tree: GapTree;
  firstSeparator: number;
  /** The common rows, and then those of words. */
  weights: Int8Array;
  /** A word's rows start at its place times WORD_ROWS. */
  places: WordPlaces;
}

export const FIRST_PLACE = COMMON_WEIGHTS / WORD_ROWS;

export function writeGapModel({ tree, weights, places: { places } }: GapModel): PartBytes {
  const out = new PartEncoder(GAP_CONTEXTS);
  out.putNumber(NODES, tree.nodes.length);
  tree.nodes.forEach(({ branch, low, split, odds }, node) => {
    if (node > 0) out.putNumber(BRANCH, branch);
    out.putNumber(SPLIT, split - low - 1);
    out.putNumber(NODE_ODDS, zigzag(odds));
  });
  putWeights(out, weights.subarray(WORD_ROWS, COMMON_WEIGHTS));
  const rowsOf = (symbol: number): Int8Array =>
    weights.subarray(places[symbol] * WORD_ROWS, (places[symbol] + 1) * WORD_ROWS);
  const symbols: number[] = [];
  for (let symbol = 0; symbol < places.length; symbol++) {
    if (places[symbol] > 0 && rowsOf(symbol).some((weight) => weight !== 0)) symbols.push(symbol);
  }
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
  const weights = new Int8Array(COMMON_WEIGHTS + words * WORD_ROWS);
  readWeights(codes, reader, weights, WORD_ROWS, COMMON_WEIGHTS);
  let next = FIRST_PLACE;
  const places = new WordPlaces(new Uint16Array(symbols), part, (codes, reader) => {
    if (next === FIRST_PLACE + words) throw damaged("the model of gaps has too many words");
    readWeights(codes, reader, weights, next * WORD_ROWS, (next + 1) * WORD_ROWS);
    return next++;
  });
  return { tree: new GapTree(leaves, nodes), firstSeparator, weights, places };
}
