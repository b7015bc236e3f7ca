import { withRoom } from "../../../coding/arrays.js";
import type { ContextEncoder } from "../../../coding/context-codes.js";
import {
  countOf,
  gapExtraBits,
  headContext,
  LARGE_AMOUNT,
  LARGE_COUNT,
  MANY_POSTINGS,
  packPosting,
  passageOf,
  postingContext,
  stateAfter,
  symbolOf,
} from "./format.js";

/** Passage p has the entries from `starts[p]` to `starts[p + 1]`: its symbols in order, packed with their counts. */
export interface PassagePostings {
  starts: Int32Array;
  entries: Int32Array;
}

const DIGIT_BITS = 10;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const places = new Int32Array(DIGIT_MASK + 2);

/** Inverts one stripe, which is small enough for the CPU's cache, and puts it tile by tile. */
export class StripeWriter {
  /** Pairs of a symbol, counted from the tier's first, and a posting; then an end mark. */
  private pairs = new Int32Array(0);
  private spare = new Int32Array(0);
  private next = 0;
  private passages = 0;

  constructor(
    private readonly byPassage: PassagePostings,
    private readonly firstSymbol: number,
    private readonly symbols: number,
  ) {}

  /** Takes the passages in [from, to), and sorts their postings by symbol, a digit at a time. */
  load(from: number, to: number): void {
    const { starts, entries } = this.byPassage;
    const { firstSymbol } = this;
    const length = 2 * (starts[to] - starts[from]);
    let pairs = withRoom(this.pairs, length + 1);
    let spare = withRoom(this.spare, length + 1);
    for (let passage = from, pair = 0; passage < to; passage++) {
      for (let at = starts[passage], end = starts[passage + 1]; at < end; at++) {
        pairs[pair++] = symbolOf(entries[at]) - firstSymbol;
        pairs[pair++] = packPosting(passage - from, countOf(entries[at]));
      }
    }
    for (let shift = 0; this.symbols >> shift > 0; shift += DIGIT_BITS) {
      sortByDigit(pairs, spare, length, shift);
      [pairs, spare] = [spare, pairs];
    }
    pairs[length] = this.symbols;
    this.pairs = pairs;
    this.spare = spare;
    this.next = 0;
    this.passages = to - from;
  }

  /** Puts the tile of the next slice, which has the symbols in [from, to). */
  putTile(out: ContextEncoder, from: number, to: number, density: number): void {
    const { pairs, passages } = this;
    let at = this.next;
    for (let expected = from, skipped = 0; pairs[at] < to; ) {
      const symbol = pairs[at];
      let left = 1;
      while (pairs[at + 2 * left] === symbol) left++;
      putPair(out, headContext(density, skipped), symbol - expected, left, MANY_POSTINGS + density);
      skipped = symbol - expected;
      expected = symbol + 1;
      for (let passage = 0, state = 0; left > 0; left--, at += 2) {
        const gap = passageOf(pairs[at + 1]) - passage;
        const count = countOf(pairs[at + 1]);
        putPair(out, postingContext(state, passages - passage, left), gap, count, LARGE_COUNT);
        state = stateAfter(gap, count);
        passage += gap + 1;
      }
    }
    this.next = at;
  }
}

function sortByDigit(pairs: Int32Array, into: Int32Array, length: number, shift: number): void {
  places.fill(0);
  for (let at = 0; at < length; at += 2) places[((pairs[at] >> shift) & DIGIT_MASK) + 1] += 2;
  for (let digit = 1; digit <= DIGIT_MASK; digit++) places[digit] += places[digit - 1];
  for (let at = 0; at < length; at += 2) {
    const symbol = pairs[at];
    const posting = pairs[at + 1];
    const place = places[(symbol >> shift) & DIGIT_MASK];
    places[(symbol >> shift) & DIGIT_MASK] = place + 2;
    into[place] = symbol;
    into[place + 1] = posting;
  }
}

function putPair(out: ContextEncoder, context: number, gap: number, amount: number, largeContext: number): void {
  const extraBits = gapExtraBits(gap);
  out.put(context, ((2 * extraBits + (gap >> extraBits)) << 3) | (Math.min(amount, LARGE_AMOUNT) - 1), gap, extraBits);
  if (amount >= LARGE_AMOUNT) out.putNumber(largeContext, amount - LARGE_AMOUNT);
}
