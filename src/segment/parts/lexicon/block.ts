import { damaged } from "../../../base/errors.js";
import type { BitReader } from "../../../coding/bits.js";
import type { ContextDecoder } from "../../../coding/context-codes.js";
import { unitsToString } from "../../../text/units.js";
import { UnitBuffer } from "../../format/strings.js";
import {
  binaryOrder,
  CAPITALISED,
  CASE_DISTANCE,
  documentsContext,
  isSmallLetter,
  LATER_FORM,
  MORE,
  OVERLAP,
  REPEATS,
  SEPARATOR,
  SEPARATOR_SHARED,
  UPPER_CASE,
} from "./format.js";
import { base, beginSpellings, editBase, key, readKey, skipSpellings } from "./terms.js";
import { separatorTraits, wordTraits } from "./traits.js";

export interface Term {
  key: string;
  /** The documents that have any of its spellings. */
  documents: number;
  spellings: Spelling[];
}

export class Spelling {
  readonly symbol: number;
  readonly occurrences: number;
  readonly documents: number;

  constructor(
    private readonly block: LexiconBlock,
    private readonly at: number,
    /** All of the block's units, where many spellings are wanted. */
    private readonly blockText?: string,
  ) {
    this.symbol = block.firstSymbol + at;
    this.occurrences = block.starts[block.size + 1 + 2 * at];
    this.documents = block.starts[block.size + 2 + 2 * at];
  }

  /** Made only if asked for: a search by stem never does. */
  get text(): string {
    const { units, starts } = this.block;
    const from = starts[this.at];
    const to = starts[this.at + 1];
    return this.blockText?.slice(from, to) ?? unitsToString(units, from, to);
  }
}

// Reused from block to block.
const spelled = new UnitBuffer();
const keys = new UnitBuffer();

/** Reads a block of words only as far as `wanted`, and decodes that one term. */
export function findTerm(
  wanted: string,
  firstSymbol: number,
  size: number,
  codes: ContextDecoder,
  reader: BitReader,
  tier: number,
): Term | undefined {
  key.length = 0;
  for (let at = 0, shared = 0; at < size; ) {
    shared = readKey(codes, reader, shared);
    const order = compareUnits(key.units, 0, key.length, wanted);
    if (order > 0) break;
    const { position } = reader;
    const spellings = skipSpellings(codes, reader, tier, size - at);
    if (order === 0) {
      reader.position = position;
      return new LexiconBlock(firstSymbol + at, spellings, codes, reader, tier, true).find(wanted);
    }
    at += spellings;
  }
  return undefined;
}

function compareUnits(units: Uint16Array, start: number, length: number, other: string): number {
  for (let at = 0; at < length && at < other.length; at++) {
    const difference = units[start + at] - other.charCodeAt(at);
    if (difference !== 0) return difference;
  }
  return length - other.length;
}

/** A decoded block, in two typed arrays; strings are made only of what is asked for. */
export class LexiconBlock {
  /** All spellings, then all keys. */
  readonly units: Uint16Array;
  /**
   * Where each symbol starts in `units`, and where the last ends. A block of words then has each symbol's occurrences
   * and documents, and from `termsAt` on three numbers for each term.
   */
  readonly starts: Int32Array;
  termCount = 0;
  /** Where the terms are in `starts`: for each, the end of its key, the end of its symbols, and its documents. */
  private readonly termsAt: number;

  /** `tier` is undefined for separators. With `keyIsRead`, it reads only the term at which `findTerm` stopped. */
  constructor(
    readonly firstSymbol: number,
    readonly size: number,
    codes: ContextDecoder,
    reader: BitReader,
    tier: number | undefined,
    keyIsRead = false,
  ) {
    if (size > reader.bytes.length * 8) throw damaged("a lexicon block is too short for its symbols");
    this.termsAt = 3 * size + 1;
    this.starts = new Int32Array(tier === undefined ? size + 1 : 6 * size + 1);
    if (!keyIsRead) key.length = 0;
    base.length = spelled.length = keys.length = 0;
    if (tier === undefined) this.readSeparators(codes, reader);
    else this.readTerms(codes, reader, tier, keyIsRead);
    reader.checkEnd();
    spelled.append(keys.units, 0, keys.length);
    this.units = spelled.units.slice(0, spelled.length);
    base.shrink();
    spelled.shrink();
  }

  get byteLength(): number {
    return this.units.byteLength + this.starts.byteLength;
  }

  traitsOf(symbol: number): number {
    const own = symbol - this.firstSymbol;
    const from = this.starts[own];
    const to = this.starts[own + 1];
    return this.termCount > 0 ? wordTraits(this.units, from, to) : separatorTraits(this.units, from, to);
  }

  /** Into a table by symbol. */
  copyTraits(into: Uint16Array): void {
    for (let symbol = this.firstSymbol; symbol < this.firstSymbol + this.size; symbol++)
      into[symbol] = this.traitsOf(symbol);
  }

  find(wanted: string): Term | undefined {
    let low = 0;
    let high = this.termCount;
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = this.compareKey(middle, wanted);
      if (order === 0) return this.term(middle, wanted);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  termOf(symbol: number): Term {
    let term = 0;
    while (term < this.termCount - 1 && this.starts[this.termsAt + 3 * term + 1] <= symbol - this.firstSymbol) term++;
    return this.term(term, unitsToString(this.units, this.keyStart(term), this.keyStart(term + 1)));
  }

  terms(): Term[] {
    const text = unitsToString(this.units, 0, this.units.length);
    const terms: Term[] = [];
    for (let term = 0; term < this.termCount; term++) {
      terms.push(this.term(term, text.slice(this.keyStart(term), this.keyStart(term + 1)), text));
    }
    return terms;
  }

  private term(term: number, key: string, blockText?: string): Term {
    const { starts, termsAt } = this;
    const spellings: Spelling[] = [];
    const end = starts[termsAt + 3 * term + 1];
    for (let at = term > 0 ? starts[termsAt + 3 * term - 2] : 0; at < end; at++)
      spellings.push(new Spelling(this, at, blockText));
    return { key, documents: starts[termsAt + 3 * term + 2], spellings };
  }

  private keyStart(term: number): number {
    return this.starts[this.size] + (term > 0 ? this.starts[this.termsAt + 3 * term - 3] : 0);
  }

  private compareKey(term: number, other: string): number {
    const start = this.keyStart(term);
    return compareUnits(this.units, start, this.keyStart(term + 1) - start, other);
  }

  private readSeparators(codes: ContextDecoder, reader: BitReader): void {
    for (let at = 0; at < this.size; at++) {
      base.keep(codes.getNumber(SEPARATOR_SHARED, reader));
      base.read(codes, reader, SEPARATOR, SEPARATOR + base.contextAt(base.length - 1));
      spelled.append(base.units, 0, base.length);
      this.starts[at + 1] = spelled.length;
    }
  }

  private readTerms(codes: ContextDecoder, reader: BitReader, tier: number, keyIsRead: boolean): void {
    const { starts, size } = this;
    for (let at = 0, shared = 0; at < size; ) {
      if (!keyIsRead) shared = readKey(codes, reader, shared);
      keys.append(key.units, 0, key.length);
      const first = at;
      let context = beginSpellings();
      let documentSum = 0;
      for (let form = MORE; form & MORE; at++) {
        if (at === size) throw damaged("a term runs past its lexicon block");
        form = codes.get(context, reader);
        readSpelling(codes, reader, form);
        const documents = codes.getNumber(documentsContext(tier, form, at === first), reader) + 1;
        starts[at + 1] = spelled.length;
        starts[size + 1 + 2 * at] = documents + codes.getNumber(REPEATS + binaryOrder(documents), reader);
        starts[size + 2 + 2 * at] = documents;
        documentSum += documents;
        context = LATER_FORM + ((form >> 3) & 7);
      }
      const overlap = at > first + 1 ? codes.getNumber(OVERLAP + binaryOrder(documentSum), reader) : 0;
      const term = this.termsAt + 3 * this.termCount++;
      starts[term] = keys.length;
      starts[term + 1] = at;
      starts[term + 2] = documentSum - overlap;
    }
  }
}

/** Edits `base` as the form says, and appends it to `spelled` in the form's casing. */
function readSpelling(codes: ContextDecoder, reader: BitReader, form: number): void {
  editBase(codes, reader, form);
  const start = spelled.length;
  spelled.append(base.units, 0, base.length);
  const casing = (form >> 4) & 3;
  const raisedEnd = casing === UPPER_CASE ? spelled.length : casing === CAPITALISED ? start + 1 : start;
  for (let at = start; at < raisedEnd; at++) if (isSmallLetter(spelled.units[at])) spelled.units[at] -= CASE_DISTANCE;
}
