import { rangeOf, withRoom } from "../../../coding/arrays.js";
import { unitsToString } from "../../../text/units.js";

/**
 * Quick tests, which may let too much pass. A fuzzy word rules out few blocks by their prefix, and few blocks have a word
 * that is near it. So a block is first read through a sieve, which makes no objects.
 */
export interface Sieve {
  /** For what all of a block's spellings start with, once folded. */
  passesPrefix(prefix: string): boolean;
  /** For the first `length` units of a spelling, some of whose capitals have been lowered. */
  passesWord(units: Uint16Array, length: number): boolean;
}

/**
 * A lexicon's words, folded and strung together, for finding the blocks that may have a part of a word. Each unit is cut
 * to 7 bits, so that the string takes a byte for it.
 */
export class WordText {
  readonly text: string;
  private readonly blockStarts: Int32Array;

  /** `readBlock` shows each word of a block to `visit`, which passes none. With `onlyCodes`, words without a digit are left out. */
  constructor(
    blocks: number,
    readBlock: (block: number, visit: Sieve["passesWord"]) => void,
    fold: (word: string) => string,
    onlyCodes: boolean,
  ) {
    let bytes = new Uint8Array(1024);
    let size = 0;
    const visit = (units: Uint16Array, length: number): boolean => {
      let bits = 0;
      let isWanted = !onlyCodes;
      bytes = withRoom(bytes, size + length);
      for (let at = 0; at < length; at++) {
        const unit = units[at];
        bits |= unit;
        isWanted ||= unit <= 0x39;
        bytes[size + at] = unit >= 0x41 && unit <= 0x5a ? unit + 0x20 : unit;
      }
      if (bits < 128) size += isWanted ? length : 0;
      else {
        const folded = fold(unitsToString(units, 0, length));
        bytes = withRoom(bytes, size + folded.length);
        for (let at = 0; at < folded.length; at++) bytes[size++] = folded.charCodeAt(at) & 127;
      }
      return false;
    };
    this.blockStarts = new Int32Array(blocks + 1);
    for (let block = 0; block < blocks; block++) {
      readBlock(block, visit);
      this.blockStarts[block + 1] = size;
    }
    this.text = new TextDecoder().decode(bytes.subarray(0, size));
  }

  /** Ascending. */
  blocksWith(parts: string[]): number[] {
    const { text, blockStarts } = this;
    const blocks = new Set<number>();
    for (const part of parts) {
      const sought = part.replace(/[^\0-\x7f]/g, (unit) => String.fromCharCode(unit.charCodeAt(0) & 127));
      for (let at = text.indexOf(sought); at >= 0 && at < text.length; ) {
        const block = rangeOf(blockStarts, at);
        blocks.add(block);
        at = text.indexOf(sought, blockStarts[block + 1]);
      }
    }
    return [...blocks].sort((a, b) => a - b);
  }
}
