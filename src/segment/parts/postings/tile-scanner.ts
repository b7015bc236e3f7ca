import { damaged } from "../../../base/errors.js";
import { withRoom } from "../../../coding/arrays.js";
import { BitReader, WINDOW_BITS } from "../../../coding/bits.js";
import type { ContextDecoder } from "../../../coding/context-codes.js";
import {
  headContext,
  LARGE_AMOUNT,
  LARGE_COUNT,
  MANY_POSTINGS,
  packPosting,
  postingContext,
  stateAfter,
} from "./format.js";

const GAP_CLASSES = 64;
const EXTRA_BITS = Uint8Array.from({ length: GAP_CLASSES }, (_, gapClass) =>
  Math.min(22, Math.max(0, (gapClass >> 1) - 1)),
);
const FIRST_GAP = Int32Array.from(EXTRA_BITS, (bits, gapClass) => (gapClass - 2 * bits) << bits);

/** The gap of the pair whose codeword, with the look-up `entry`, starts `window`. Its bits nearly always follow there. */
function readGap(block: BitReader, position: number, window: number, entry: number): number {
  const length = entry & 15;
  const extraBits = EXTRA_BITS[entry >> 7];
  const rest = length + extraBits <= WINDOW_BITS ? window << length : block.window(position + length);
  return (FIRST_GAP[entry >> 7] + ((rest >>> 1) >>> (31 - extraBits))) | 0;
}

/**
 * Where each of the first `wanted` of a block's tiles starts, in bits, and where the last of them ends. The reader
 * stands at the block, which has `length` bytes.
 */
export function readTileBounds(
  block: BitReader,
  length: number,
  tiles: number,
  wanted: number,
  bounds: Int32Array,
): void {
  const start = block.position;
  const lengthBits = block.bytes[(start >>> 3) + length - 1];
  const tilesEnd = start + 8 * (length - 1 - ((tiles * lengthBits + 7) >> 3));
  if (!(lengthBits <= 30 && tilesEnd >= start)) throw damaged("a block of postings is malformed");
  block.position = tilesEnd;
  bounds[0] = start;
  for (let tile = 0, end = start; tile < wanted; tile++) {
    end += lengthBits <= 24 ? block.read(lengthBits) : block.readWide(lengthBits);
    if (end > tilesEnd) throw damaged("a tile runs past its block");
    bounds[tile + 1] = end;
  }
}

/** Decodes tiles into growing lists. This is the inner loop of both search and decoding. */
export class TileScanner {
  /** The packed postings found so far, and the symbol of each. */
  postings = new Uint32Array(4096);
  symbols = new Int32Array(4096);
  length = 0;

  // What to scan; set before each call.
  block = new BitReader(new Uint8Array(0));
  firstSymbol = 0;
  density = 0;
  firstPassage = 0;
  endPassage = 0;

  /**
   * Scans the bits in [from, to) and keeps the postings of the symbols in [low, high], stopping at any later one.
   * Returns the last symbol met.
   */
  scan(codes: ContextDecoder, from: number, to: number, low: number, high: number): number {
    const { block, density, firstPassage, endPassage } = this;
    let { postings, symbols, length } = this;
    let position = from;
    let symbol = this.firstSymbol - 1;
    let skipped = 0;
    while (position < to && symbol < high) {
      const headWindow = block.window(position);
      const head = codes.lookUp(headContext(density, skipped), headWindow);
      skipped = readGap(block, position, headWindow, head);
      position = (position + (head & 15) + EXTRA_BITS[head >> 7]) | 0;
      symbol += skipped + 1;
      if (symbol > high) break;
      let left = ((head >> 4) & 7) + 1;
      if (left === LARGE_AMOUNT) {
        block.position = position;
        left += codes.getNumber(MANY_POSTINGS + density, block);
        position = block.position;
      }
      if (left > endPassage - firstPassage) throw damaged("a symbol has more postings than its stripe has passages");
      if (length + left > postings.length) {
        postings = this.postings = withRoom(postings, length + left);
        symbols = this.symbols = withRoom(symbols, length + left);
      }
      const kept = length;
      let passage = firstPassage;
      for (let state = 0; left > 0; left--) {
        const window = block.window(position);
        const entry = codes.lookUp(postingContext(state, endPassage - passage, left), window);
        const gap = readGap(block, position, window, entry);
        position = (position + (entry & 15) + EXTRA_BITS[entry >> 7]) | 0;
        let count = ((entry >> 4) & 7) + 1;
        if (count === LARGE_AMOUNT) {
          block.position = position;
          count = (count + codes.getNumber(LARGE_COUNT, block)) & 255;
          position = block.position;
        }
        passage += gap + 1;
        if (passage > endPassage) throw damaged("a posting lies outside its stripe");
        symbols[length] = symbol;
        postings[length++] = packPosting(passage - 1, count);
        state = stateAfter(gap, count);
      }
      if (symbol < low) length = kept;
    }
    if (position > to) throw damaged("a posting runs past its tile");
    this.length = length;
    return symbol;
  }
}
