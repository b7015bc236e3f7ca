import { sharedInt32s } from "../coding/arrays.js";
import { GapList } from "./gap-list.js";
import { SymbolTable } from "./symbol-table.js";
import { findWords, IMPLIED, wordBounds } from "./tokenizer.js";
import { borrowUnits } from "./units.js";

/** Stands between texts that are tokenized together. It changes no word on either side. */
const DELIMITER = "\n";
const PIECE_UNITS = 1 << 17;
/** The end of a gap that is sure to be a separator. Cutting a text there changes none of its tokens. */
const PIECE_END = /[\n,.;:"。] ?(?=[A-Za-z\u0410-\u044f\u4e00-\u9fa5])/g;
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

  /** Short texts are quicker several at a time. */
  append(texts: string[]): void {
    const units = texts.reduce((sum, text) => sum + text.length, 0);
    // Room for the worst case costs nothing until it is touched, and keeps a test out of the loops.
    if (this.length + units > this.words.length) this.grow(this.length + units);
    if (texts.length === 1) this.appendInPieces(texts[0]);
    else this.appendTogether(texts);
  }

  /** For an empty stream. V8 does not count shared memory, so that of several finished streams would pile up. */
  takeRoomOf(finished: TokenStream): void {
    this.words = finished.words;
    this.gaps = finished.gaps;
  }

  /** Spares a long text a whole copy of its units. */
  private appendInPieces(text: string): void {
    let from = 0;
    do {
      PIECE_END.lastIndex = from + PIECE_UNITS;
      const to = PIECE_END.test(text) ? PIECE_END.lastIndex : text.length;
      if (from > 0) this.textStarts.pop();
      this.appendTogether([text.slice(from, to)]);
      if (from > 0) this.leadingGaps.pop();
      from = to;
    } while (from < text.length);
  }

  private appendTogether(texts: string[]): void {
    const joined = texts.join(DELIMITER);
    const units = borrowUnits(joined);
    this.bytes += Buffer.byteLength(joined) - (texts.length - 1);
    const gapList = new GapList(units, texts, this.leadingGaps.length, this.textStarts);
    for (let text = 0; text < texts.length; text++) this.leadingGaps.push(IMPLIED);
    let count = 0;
    do {
      count = findWords(units, count > 0 ? wordBounds[2 * count - 1] : 0, joined.length);
      this.wordTable.intern(units, wordBounds, this.words.subarray(this.length, this.length + count));
      this.gaps.fill(IMPLIED, this.length, this.length + count);
      gapList.list(wordBounds, count, this.length);
      this.internGaps(units, gapList);
      this.length += count;
    } while (count > 0);
  }

  private internGaps(units: Uint16Array, { spans, owners, symbols, length }: GapList): void {
    const separators = symbols.subarray(0, length);
    this.separatorTable.intern(units, spans, separators);
    placeGaps(separators, owners, this.gaps, this.leadingGaps);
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

function placeGaps(separators: Int32Array, owners: Int32Array, gaps: Int32Array, leadingGaps: number[]): void {
  for (let at = 0; at < separators.length; at++) {
    const owner = owners[at];
    if (owner >= 0) gaps[owner] = separators[at];
    else leadingGaps[~owner] = separators[at];
  }
}
