import { withRoom } from "../coding/arrays.js";
import { impliesSpace, MOST_FOUND_WORDS } from "./tokenizer.js";

const SPACE = 0x20;

let room = new Int32Array(0);

/** Lists the gaps that need a separator, in some texts that follow one another with a unit between them. */
export class GapList {
  length = 0;
  /** The start and the end of each. */
  readonly spans: Int32Array;
  /** For each, the number of the word before it; or, at the start of a text, ~ that text's number. */
  readonly owners: Int32Array;
  /** Room for their symbols. */
  readonly symbols: Int32Array;

  // The gap that is open: where it starts, its owner, and 1 if a space is implied there.
  private from = 0;
  private owner: number;
  private spaced = 0;
  private text = 0;
  private textEnd: number;

  /** `textStarts` receives the number of words at the end of each text. A list lasts until the next is made. */
  constructor(
    private readonly units: Uint16Array,
    private readonly texts: string[],
    private readonly firstText: number,
    private readonly textStarts: number[],
  ) {
    const most = MOST_FOUND_WORDS + texts.length;
    room = withRoom(room, 4 * most);
    this.spans = room.subarray(0, 2 * most);
    this.owners = room.subarray(2 * most, 3 * most);
    this.symbols = room.subarray(3 * most);
    this.owner = ~firstText;
    this.textEnd = texts[0].length;
  }

  /** Lists those up to the last of `count` words, which are numbered from `firstWord`; with no words, all the rest. */
  list(bounds: Int32Array, count: number, firstWord: number): void {
    this.length = 0;
    for (let word = 0; this.text < this.texts.length; this.endText(firstWord + word)) {
      word = this.listInText(bounds, word, count, firstWord);
      if (word === count && count > 0) return;
    }
  }

  /** Returns the first word that lies past the text's end. */
  private listInText(bounds: Int32Array, first: number, count: number, firstWord: number): number {
    const { units, spans, owners, textEnd } = this;
    let { length, from, owner, spaced } = this;
    let word = first;
    for (; word < count && bounds[2 * word] < textEnd; word++) {
      const start = bounds[2 * word];
      if (start - from !== spaced || (spaced === 1 && units[from] !== SPACE)) {
        spans[2 * length] = from;
        spans[2 * length + 1] = start;
        owners[length++] = owner;
      }
      from = bounds[2 * word + 1];
      owner = firstWord + word;
      spaced = impliesSpace(units[start]) ? 1 : 0;
    }
    this.length = length;
    this.from = from;
    this.owner = owner;
    this.spaced = spaced;
    return word;
  }

  private endText(words: number): void {
    const { texts, length } = this;
    this.spans[2 * length] = this.from;
    this.spans[2 * length + 1] = this.textEnd;
    this.owners[length] = this.owner;
    this.length += this.from < this.textEnd ? 1 : 0;
    this.textStarts.push(words);
    this.text++;
    this.from = this.textEnd + 1;
    this.owner = ~(this.firstText + this.text);
    this.spaced = 0;
    if (this.text < texts.length) this.textEnd = this.from + texts[this.text].length;
  }
}
