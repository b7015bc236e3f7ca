import { sharedInt32s } from "../coding/arrays.js";
import { SymbolTable } from "./symbol-table.js";
import { findWordEnd, findWordStart, IMPLIED, impliesSpace } from "./tokenizer.js";
import { borrowUnits } from "./units.js";

const SPACE = 0x20;
/** Untouched room costs nothing, and a copy does. So a stream that outgrows its first room gets nearly all it may need. */
const GROWTH = 1024;
const MOST_SPARE = 1 << 23;

/** Texts as numbers: each word, and the gap that follows it. */
export class TokenStream {
  readonly wordTable = new SymbolTable();
  readonly separatorTable = new SymbolTable();
  /** How many entries of `words` and `gaps` are in use. */
  length = 0;
  /** In shared memory, as `gaps` is, so that another thread can code them. */
  words = sharedInt32s(0);
  /** The separator after each word, or IMPLIED. */
  gaps = sharedInt32s(0);
  /** Each text's first word, and the number of words. */
  readonly textStarts = [0];
  /** The gap before each text's first word: the whole text, if it has none. */
  readonly leadingGaps: number[] = [];
  /** Of all texts, as UTF-8. */
  bytes = 0;

  add(text: string): void {
    const { length } = text;
    // Room for the worst case costs nothing until it is touched, and keeps a test out of the loop.
    if (this.length + length > this.words.length) this.grow(this.length + length);
    const { words, gaps, wordTable, separatorTable } = this;
    const units = borrowUnits(text);
    let start = findWordStart(units, 0, length);
    this.leadingGaps.push(start === 0 ? IMPLIED : separatorTable.symbolOf(units, 0, start));
    while (start < length) {
      const end = findWordEnd(units, start, length);
      const next = findWordStart(units, end, length);
      const isImplied =
        next < length && impliesSpace(units[start]) ? next === end + 1 && units[end] === SPACE : next === end;
      words[this.length] = wordTable.symbolOf(units, start, end);
      gaps[this.length++] = isImplied ? IMPLIED : separatorTable.symbolOf(units, end, next);
      start = next;
    }
    this.textStarts.push(this.length);
    this.bytes += Buffer.byteLength(text);
  }

  /** For an empty stream. V8 does not count shared memory, so that of several finished streams would pile up. */
  takeRoomOf(finished: TokenStream): void {
    this.words = finished.words;
    this.gaps = finished.gaps;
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
