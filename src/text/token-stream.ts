import { withRoom } from "../coding/arrays.js";
import { SymbolTable } from "./symbol-table.js";
import { findWordEnd, findWordStart, impliesSpace } from "./tokenizer.js";
import { borrowUnits } from "./units.js";

/**
 * Stands for a gap that needs no separator: nothing at either end of a text, and between two words whatever
 * `impliesSpace` says of the first. Any other gap is a separator, even an empty one.
 */
export const IMPLIED = -1;

const SPACE = 0x20;

/** Texts as numbers: each word, and the gap that follows it. */
export class TokenStream {
  readonly wordTable = new SymbolTable();
  readonly separatorTable = new SymbolTable();
  /** How many entries of `words` and `gaps` are in use. */
  length = 0;
  words = new Int32Array(256);
  /** The separator after each word, or IMPLIED. */
  gaps = new Int32Array(256);

  /** Appends a text's words, and returns the gap before the first of them (the whole text, if it has none). */
  append(text: string): number {
    const units = borrowUnits(text);
    const end = text.length;
    const { wordTable, separatorTable } = this;
    let { words, gaps, length } = this;
    let start = findWordStart(units, 0, end);
    const leading = start === 0 ? IMPLIED : separatorTable.intern(units, 0, start);
    while (start < end) {
      const wordEnd = findWordEnd(units, start, end);
      const next = findWordStart(units, wordEnd, end);
      const implied =
        next < end && impliesSpace(units[start]) ? next === wordEnd + 1 && units[wordEnd] === SPACE : next === wordEnd;
      if (length === words.length) {
        words = this.words = withRoom(words, length + 1);
        gaps = this.gaps = withRoom(gaps, length + 1);
      }
      words[length] = wordTable.intern(units, start, wordEnd);
      gaps[length++] = implied ? IMPLIED : separatorTable.intern(units, wordEnd, next);
      start = next;
    }
    this.length = length;
    return leading;
  }
}
