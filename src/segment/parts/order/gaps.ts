// The gaps of a passage, which follow its words. Each is a path down the tree of gaps. The odds of a step are a sum of
// weights, one for each piece of evidence: the words on both sides, their shapes, the column that the next word would
// reach, the previous gap, how the line began, and what the passage remembers of places like this one.
import type { Learner } from "../../../coding/learner.js";
import { RangeDecoder, type RangeEncoder } from "../../../coding/range-coder.js";
import { IMPLIED } from "../../../text/tokenizer.js";
import { MAX_PASSAGE_WORDS } from "../../format/layout.js";
import { BREAKS_LINE, NO_WORD, SHAPES, shapeOf, type TraitSource, widthOf } from "../lexicon/traits.js";
import type { PassageCounts } from "../postings/reader.js";
import type { RankedPassage } from "./counts.js";
import {
  BY_COLUMN,
  BY_LINE_START,
  BY_MEMORY,
  BY_PREVIOUS_GAP,
  BY_SHAPES,
  type GapModel,
  WORD_WEIGHTS,
} from "./gap-model.js";
import {
  columnIn,
  exitIn,
  type GapTree,
  LAST_BELOW,
  LAST_LEAF,
  LINKS,
  OWN_ODDS,
  placeIn,
  ROOT,
  ROW,
  ROW_BITS,
} from "./gap-tree.js";

type Coder = RangeEncoder | RangeDecoder;

/** Stands for the word beyond either end of the passage. */
const EDGE = MAX_PASSAGE_WORDS + 1;
// The last values of `reach`, which is otherwise the column at which the next word would end.
const LAST_COLUMN = 125;
const UNKNOWN_COLUMN = 126;
const FIELD_END = 127;
/** For a leaf that is not remembered, or a column that is not known. */
const NOTHING = -1;
const SEQUELS = 256;

// By rank. V8 compiles the addresses of constant arrays into the code.
const rankTraits = new Int32Array(EDGE + 1).fill(NO_WORD);
const wordRows = new Int32Array(EDGE + 1);
const leafAfter = new Int32Array(EDGE + 1).fill(NOTHING);
const rankAfter = new Int32Array(EDGE + 1);
const leafBefore = new Int32Array(EDGE + 1).fill(NOTHING);
/** The leaf that last came after two gaps and a shape, by their hash. */
const sequels = new Int32Array(SEQUELS);

function prepare({ places }: GapModel, { symbols, size }: PassageCounts, source: TraitSource): void {
  // A rare word's traits are not in the CPU's cache. In a loop as short as this, the waits for memory overlap.
  for (let rank = 0; rank < size; rank++) rankTraits[rank] = source.traitsOf(symbols[rank]);
  for (let rank = 0; rank < size; rank++) {
    wordRows[rank] = places.of(symbols[rank]) * WORD_WEIGHTS;
    leafAfter[rank] = leafBefore[rank] = NOTHING;
  }
  leafAfter[EDGE] = leafBefore[EDGE] = NOTHING;
  sequels.fill(NOTHING);
}

/** What is known of the gap at hand. It has room to spare, since V8 gives no fixed address to a very small array. */
const evidence = new Int32Array(32);
/** The first entries of `evidence` are the offsets of this many rows of weights. */
const ROWS = 6;
/** Then come the three leaves that the passage remembers, each of which may be NOTHING. */
const REMEMBERED = ROWS;
const SAME_PAIR = REMEMBERED + 3;
/** The gap's own leaf, unless it is being read. */
const KNOWN = SAME_PAIR + 1;

/**
 * Writes or reads the gaps. A `learner` adjusts the weights meanwhile, and `trace` receives the decoder's cost after
 * each.
 */
export function codeGaps(
  coder: Coder,
  model: GapModel,
  passage: RankedPassage,
  source: TraitSource,
  learner?: Learner,
  trace?: number[],
): void {
  const { ranks, length, gaps, startsField, endsField } = passage;
  const { tree, weights, firstSeparator } = model;
  prepare(model, passage.counts, source);
  if (!startsField) gaps[0] = IMPLIED;
  let column = startsField ? 0 : NOTHING;
  let lastLeaf = 0;
  let earlierLeaf = 0;
  let lastExit = 0;
  let lineExit = 0;
  // The sums here are cut to 32 bits, by `| 0` or a shift, which spares V8's checks for overflow.
  for (let at = startsField ? 0 : 1; at <= length; at++) {
    const previous = at > 0 ? ranks[at - 1] : EDGE;
    const next = at < length ? ranks[at] : EDGE;
    const shape = shapeOf(rankTraits[previous]);
    let reach = at === length && endsField ? FIELD_END : UNKNOWN_COLUMN;
    if (column !== NOTHING) {
      column = (column + widthOf(rankTraits[previous])) | 0;
      if (at < length) reach = Math.min((column + widthOf(rankTraits[next])) | 0, LAST_COLUMN);
    }
    const sequel = (Math.imul(lastLeaf, 31) + Math.imul(earlierLeaf, 101) + Math.imul(shape, 77)) & (SEQUELS - 1);
    evidence[0] = wordRows[previous];
    evidence[1] = wordRows[next] | ROW;
    evidence[2] = (BY_SHAPES + Math.imul(shape, SHAPES) + shapeOf(rankTraits[next])) << ROW_BITS;
    evidence[3] = (BY_COLUMN + reach) << ROW_BITS;
    evidence[4] = (BY_PREVIOUS_GAP + ((shape >> 1) << ROW_BITS) + lastExit) << ROW_BITS;
    evidence[5] = (BY_LINE_START + lineExit) << ROW_BITS;
    evidence[REMEMBERED] = leafAfter[previous];
    evidence[REMEMBERED + 1] = leafBefore[next];
    evidence[REMEMBERED + 2] = sequels[sequel];
    evidence[SAME_PAIR] = ((rankAfter[previous] ^ next) - 1) >>> 31;
    // IMPLIED is the only negative gap, and leaf 0.
    evidence[KNOWN] = (gaps[at] - firstSeparator + 1) & ~(gaps[at] >> 31);

    const found = descend(coder, learner, tree, weights);
    const leaf = found >> ROW_BITS;
    leafAfter[previous] = leafBefore[next] = sequels[sequel] = leaf;
    rankAfter[previous] = next;
    earlierLeaf = lastLeaf;
    lastLeaf = leaf;
    lastExit = found & (ROW - 1);
    const gap = leaf === 0 ? IMPLIED : (firstSeparator + leaf - 1) | 0;
    const traits = leaf === 0 ? Math.min(at, 1) : source.traitsOf(gap);
    gaps[at] = gap;
    if (shapeOf(traits) === BREAKS_LINE) {
      column = widthOf(traits);
      lineExit = lastExit;
    } else if (column !== NOTHING) column = (column + widthOf(traits)) | 0;
    if (trace && coder instanceof RangeDecoder) trace[at] = coder.cost;
  }
}

/** Takes the decisions for one gap, and returns its leaf << ROW_BITS | the exit on the way. */
function descend(coder: Coder, learner: Learner | undefined, tree: GapTree, weights: Int8Array): number {
  let inRange = rememberedAbove(NOTHING);
  const memoryRows = BY_MEMORY + ((evidence[SAME_PAIR] & inRange) << 6);
  let low = 0;
  let last = tree[LAST_LEAF];
  let link = ROOT;
  let passed = 0;
  while (low < last) {
    const node = placeIn(link);
    const column = columnIn(link);
    const stored = tree[node | LAST_BELOW];
    const middle = (low + last - 1) >> 1;
    const lastBelow = stored < 0 ? middle : stored;
    const sides = rememberedAbove(lastBelow);
    const byMemory = ((memoryRows + ((inRange << 3) | (sides & inRange))) << ROW_BITS) | column;
    const byWords = weights[evidence[0] | column] + weights[evidence[1] | column] + weights[evidence[2] | column];
    const byPlace = weights[evidence[3] | column] + weights[evidence[4] | column] + weights[evidence[5] | column];
    const odds = (tree[node | OWN_ODDS] + byWords + byPlace + weights[byMemory]) | 0;
    const side = coder.decide(odds, (lastBelow - evidence[KNOWN]) >>> 31);
    if (learner?.errs(odds, side)) adjust(learner, byMemory, column);
    // Without branches, which would be mispredicted half of the time.
    const upper = (0 - side) | 0;
    inRange &= ~(sides ^ upper);
    low = (low + ((lastBelow + 1 - low) & upper)) | 0;
    last = (last + ((lastBelow - last) & ~upper)) | 0;
    link = tree[node | LINKS | side];
    passed |= link;
  }
  return (low << ROW_BITS) | exitIn(passed);
}

/** A bit for each remembered leaf that lies above `leaf`. */
const rememberedAbove = (leaf: number): number =>
  ((leaf - evidence[REMEMBERED]) >>> 31) |
  (((leaf - evidence[REMEMBERED + 1]) >>> 31) << 1) |
  (((leaf - evidence[REMEMBERED + 2]) >>> 31) << 2);

function adjust(learner: Learner, byMemory: number, column: number): void {
  learner.adjust(byMemory);
  for (let row = 0; row < ROWS; row++) learner.adjust(evidence[row] | column);
}
