// The gaps of a passage, which follow its words. Each is a path down the tree of gaps. The odds of a step are a sum of
// weights, one for each piece of evidence: the words on both sides, their shapes, the column that the next word would
// reach, the previous gap, how the line began, and what the passage remembers of places like this one.
import { Learner } from "../../coding/learner.js";
import { RangeDecoder, type RangeEncoder } from "../../coding/range-coder.js";
import { IMPLIED } from "../../text/token-stream.js";
import { MAX_PASSAGE_WORDS } from "../layout.js";
import type { PassageCounts } from "../postings/reader.js";
import type { RankedPassage } from "./counts.js";
import {
  BY_COLUMN,
  BY_LINE_START,
  BY_MEMORY,
  BY_PREVIOUS_GAP,
  BY_SHAPES,
  type GapModel,
  ROW,
  UNSTORED,
  WEIGHTED_NODES,
  WORD_ROWS,
} from "./gap-model.js";
import { BREAKS_LINE, NO_WORD, SHAPES, shapeOf, type TraitSource, widthOf } from "./traits.js";

/** Stands for the word beyond either end of the passage. */
const EDGE = MAX_PASSAGE_WORDS + 1;
const LAST_COLUMN = 125;
const UNKNOWN_COLUMN = 126;
const FIELD_END = 127;
const NOTHING = -1;
const SEQUELS = 256;

/**
 * The passage remembers three gaps: the last after this word, the last before the next word, and the last that came
 * after the same two gaps. A step's memory has a bit for each that lies on its upper side, then one for each that lies
 * in its range at all, and then one if the first was between the same two words. These are its odds before any weight.
 */
const MEMORY_ODDS = Int8Array.from({ length: 128 }, (_, memory) => {
  const vote = (gap: number): number => ((memory >> (3 + gap)) & 1) * (((memory >> gap) & 1) * 2 - 1);
  return (memory & 64 ? 10 : 3) * vote(0) + 3 * vote(1) + 2 * vote(2);
});

// By rank. V8 compiles the addresses of constant arrays into the code.
const wordTraits = new Int32Array(EDGE + 1).fill(NO_WORD);
const wordRows = new Int32Array(EDGE + 1);
const leafAfter = new Int32Array(EDGE + 1).fill(NOTHING);
const rankAfter = new Int32Array(EDGE + 1);
const leafBefore = new Int32Array(EDGE + 1).fill(NOTHING);
/** By a hash of two gaps and a shape. */
const sequels = new Int32Array(SEQUELS);

function prepare({ places }: GapModel, { symbols, size }: PassageCounts, source: TraitSource): void {
  // A rare word's traits are not in the CPU's cache. In a loop as short as this, the waits for memory overlap.
  for (let rank = 0; rank < size; rank++) wordTraits[rank] = source.traitsOf(symbols[rank]);
  for (let rank = 0; rank < size; rank++) {
    wordRows[rank] = places.of(symbols[rank]) * WORD_ROWS;
    leafAfter[rank] = leafBefore[rank] = NOTHING;
  }
  leafAfter[EDGE] = leafBefore[EDGE] = NOTHING;
  sequels.fill(NOTHING);
}

/** Learns from, writes or reads the gaps. `trace` receives the decoder's cost after each. */
export function codeGaps(
  coder: Learner | RangeEncoder | RangeDecoder,
  model: GapModel,
  passage: RankedPassage,
  source: TraitSource,
  trace?: number[],
): void {
  const { ranks, length, gaps, startsField, endsField } = passage;
  const { weights, firstSeparator } = model;
  const { splits, odds: nodeOdds, children, exits, root, leaves } = model.tree;
  const learner = coder instanceof Learner ? coder : undefined;
  prepare(model, passage.counts, source);
  if (!startsField) gaps[0] = IMPLIED;
  let column = startsField ? 0 : NOTHING;
  let lastLeaf = 0;
  let earlierLeaf = 0;
  let lastExit = 0;
  let lineExit = 0;
  for (let at = startsField ? 0 : 1; at <= length; at++) {
    const previous = at > 0 ? ranks[at - 1] : EDGE;
    const next = at < length ? ranks[at] : EDGE;
    const shape = shapeOf(wordTraits[previous]);
    let reach = at === length && endsField ? FIELD_END : UNKNOWN_COLUMN;
    if (column !== NOTHING) {
      column += widthOf(wordTraits[previous]);
      if (at < length) reach = Math.min(column + widthOf(wordTraits[next]), LAST_COLUMN);
    }
    const byPrevious = wordRows[previous];
    const byNext = wordRows[next] + ROW;
    const byShapes = BY_SHAPES + (shape * SHAPES + shapeOf(wordTraits[next])) * ROW;
    const byColumn = BY_COLUMN + reach * ROW;
    const byGap = BY_PREVIOUS_GAP + ((shape >> 1) * ROW + lastExit) * ROW;
    const byLine = BY_LINE_START + lineExit * ROW;

    const sequel = (Math.imul(lastLeaf, 31) + Math.imul(earlierLeaf, 101) + shape * 77) & (SEQUELS - 1);
    const first = leafAfter[previous];
    const second = leafBefore[next];
    const third = sequels[sequel];
    let inRange = (~first >>> 31) | ((~second >>> 31) << 1) | ((~third >>> 31) << 2);
    const samePair = (((rankAfter[previous] ^ next) - 1) >>> 31) & inRange;

    // IMPLIED is the only negative gap, and leaf 0. A decoder ignores this.
    const known = (gaps[at] - firstSeparator + 1) & ~(gaps[at] >> 31);
    let low = 0;
    let high = leaves;
    let branch = 0;
    for (let node = root; high - low > 1; ) {
      const split = node === UNSTORED ? (low + high) >> 1 : splits[node];
      const below = split - 1;
      const sides = ((below - first) >>> 31) | (((below - second) >>> 31) << 1) | (((below - third) >>> 31) << 2);
      const memory = (samePair << 6) | (inRange << 3) | (sides & inRange);
      const isWeighted = node < WEIGHTED_NODES;
      const byMemory = BY_MEMORY + memory * ROW + (isWeighted ? node : WEIGHTED_NODES);
      let odds = nodeOdds[node] + MEMORY_ODDS[memory] + weights[byMemory];
      if (isWeighted) {
        odds += weights[byPrevious + node] + weights[byNext + node] + weights[byShapes + node];
        odds += weights[byColumn + node] + weights[byGap + node] + weights[byLine + node];
      }
      const side = coder.decide(odds, (below - known) >>> 31);
      learner?.adjust(byMemory);
      if (isWeighted) {
        branch = 2 * node + side;
        if (learner) {
          learner.adjust(byPrevious + node);
          learner.adjust(byNext + node);
          learner.adjust(byShapes + node);
          learner.adjust(byColumn + node);
          learner.adjust(byGap + node);
          learner.adjust(byLine + node);
        }
      }
      // Without branches, which would be mispredicted half of the time.
      inRange &= ~(sides ^ -side);
      low += (split - low) & -side;
      high += (split - high) & (side - 1);
      node = children[2 * node + side];
    }

    leafAfter[previous] = leafBefore[next] = sequels[sequel] = low;
    rankAfter[previous] = next;
    earlierLeaf = lastLeaf;
    lastLeaf = low;
    lastExit = exits[branch];
    gaps[at] = low === 0 ? IMPLIED : firstSeparator + low - 1;
    const traits = low === 0 ? Math.min(at, 1) : source.traitsOf(gaps[at]);
    if (shapeOf(traits) === BREAKS_LINE) {
      column = widthOf(traits);
      lineExit = lastExit;
    } else if (column !== NOTHING) column += traits;
    if (trace && coder instanceof RangeDecoder) trace[at] = coder.cost;
  }
}
