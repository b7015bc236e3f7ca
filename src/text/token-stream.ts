import { sharedInt32s } from "../coding/arrays.js";
import { SymbolTable } from "./symbol-table.js";
import { findWords, impliesSpace, wordBounds } from "./tokenizer.js";
import { borrowUnits } from "./units.js";

/**
 * Stands for a gap that needs no separator: nothing at either end of a text, and between two words whatever
 * `impliesSpace` says of the first. Any other gap is a separator, even an empty one.
 */
export const IMPLIED = -1;

const SPACE = 0x20;
const GROWTH = 16;
const MOST_SPARE = 1 << 23;

/** Texts as numbers: each word, and the gap that follows it. */
export class TokenStream {
  readonly wordTable = new SymbolTable();
  readonly separatorTable = new SymbolTable();
  /** How many entries of `words` and `gaps` are in use. */
  length = 0;
  /** In shared memory, as `gaps` is, so that another thread can code them. */
  words = sharedInt32s(1024);
  /** The separator after each word, or IMPLIED. */
  gaps = sharedInt32s(1024);

  /** Appends a text's words, and returns the gap before the first of them (the whole text, if it has none). */
  append(text: string): number {
    const units = borrowUnits(text);
    const end = text.length;
    // Room for the worst case costs nothing until it is touched, and keeps a test out of the loop.
    if (this.length + end > this.words.length) this.grow(this.length + end);
    let count = findWords(units, 0, end);
    const first = count > 0 ? wordBounds[0] : end;
    const leading = first === 0 ? IMPLIED : this.separatorTable.intern(units, 0, first);
    while (count > 0) {
      this.appendBatch(units, count);
      // The gap after a batch's last word ends where the next batch starts.
      const spaced = impliesSpace(units[wordBounds[2 * count - 2]]);
      const from = wordBounds[2 * count - 1];
      count = findWords(units, from, end);
      this.gaps[this.length - 1] = this.gap(units, from, count > 0 ? wordBounds[0] : end, spaced && count > 0);
    }
    return leading;
  }

  private appendBatch(units: Uint16Array, count: number): void {
    const { words, gaps, wordTable, length } = this;
    const bounds = wordBounds;
    for (let word = 0; word < count; word++)
      words[length + word] = wordTable.intern(units, bounds[2 * word], bounds[2 * word + 1]);
    for (let word = 0; word < count - 1; word++) {
      gaps[length + word] = this.gap(
        units,
        bounds[2 * word + 1],
        bounds[2 * word + 2],
        impliesSpace(units[bounds[2 * word]]),
      );
    }
    this.length += count;
  }

  private gap(units: Uint16Array, from: number, to: number, spaceImplied: boolean): number {
    const implied = spaceImplied ? to === from + 1 && units[from] === SPACE : to === from;
    return implied ? IMPLIED : this.separatorTable.intern(units, from, to);
  }

  private grow(room: number): void {
    const larger = (array: Int32Array): Int32Array => {
      const copy = sharedInt32s(Math.max(room, Math.min(GROWTH * array.length, room + MOST_SPARE)));
      copy.set(array.subarray(0, this.length));
      return copy;
    };
    this.words = larger(this.words);
    this.gaps = larger(this.gaps);
  }
}
