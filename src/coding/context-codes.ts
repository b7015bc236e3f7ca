// A book of canonical Huffman codes, one for each context, fitted to the data that it codes.
//
//   book    for each context in use: varint contexts skipped, varint byte length, code
//   code    a byte for each symbol in use: symbols skipped (4 bits), codeword length (4 bits)
//           the byte 0xF0 skips 16 symbols and names none
//
// Codewords are assigned in order of length, then of symbol, counting up from all zeros.
import { damaged } from "../errors.js";
import { gather, lowerBound, withRoom } from "./arrays.js";
import { type BitReader, BitWriter } from "./bits.js";
import { huffmanLengths } from "./huffman-lengths.js";
import { pushVarint, VarintReader } from "./varints.js";

const SYMBOL_BITS = 9;
const MAX_LENGTH = 15;
const SKIP = 0xf0;
/** An item has room for this many plain bits. With its codeword they make one write. */
const ITEM_BITS = 9;

/** A number's symbol: the number itself below 8, and above that a class for each quarter of a binary order. */
export function numberClass(value: number): number {
  const extraBits = 29 - Math.clz32(value | 4);
  return 4 * extraBits + (value >>> extraBits);
}

export const NUMBER_CLASSES = numberClass(2 ** 31 - 1) + 1;

/** Records what is put, fits the codes to it, and then writes it. */
export class ContextEncoder {
  readonly writer = new BitWriter();
  /** How many items have been put. */
  length = 0;
  /** Each is its context, its symbol, and in ITEM_BITS + 1 bits the plain bits that follow it, below a leading 1. */
  private items = new Int32Array(1024);
  private written = 0;
  /** For each context and symbol: its count, and later its codeword << 4 | length. A last context has no codewords. */
  private readonly table: Int32Array;

  constructor(private readonly contexts: number) {
    this.table = new Int32Array((contexts << SYMBOL_BITS) + 1);
  }

  /** Makes room for about this many items at once. */
  expect(items: number): void {
    this.items = withRoom(this.items, items);
  }

  /** Puts a symbol, and after it the low `count` <= 30 bits of `bits` as they are. */
  put(context: number, symbol: number, bits = 0, count = 0): void {
    if (count > ITEM_BITS || this.length === this.items.length) this.putSlowly(context, symbol, bits, count);
    else this.items[this.length++] = packItem(context, symbol, bits, count);
  }

  /** Puts a number below 2^31 as its class and the bits that the class leaves open. */
  putNumber(context: number, value: number): void {
    this.put(context, numberClass(value), value, 29 - Math.clz32(value | 4));
  }

  /** After `fitCodes`: writes on, until `end` items have been written. */
  writeUpTo(end: number): void {
    const { items, table, writer } = this;
    for (let at = this.written; at < end; at++) {
      const code = table[items[at] >> (ITEM_BITS + 1)];
      const marked = items[at] & ((2 << ITEM_BITS) - 1);
      const count = 31 - Math.clz32(marked);
      writer.write(((code >> 4) << count) | (marked ^ (1 << count)), (code & 15) + count);
    }
    this.written = end;
  }

  private putSlowly(context: number, symbol: number, bits: number, count: number): void {
    const rest = Math.max(0, count - ITEM_BITS);
    this.items = withRoom(this.items, this.length + 1);
    this.items[this.length++] = packItem(context, symbol, bits >> rest, count - rest);
    if (rest > 0) this.putSlowly(this.contexts, 0, bits, rest);
  }

  /** Fixes the codes, and returns their book. */
  fitCodes(): Uint8Array {
    const { table } = this;
    const used: number[] = [];
    // The last context has no codewords, so it must not seem new.
    table[this.contexts << SYMBOL_BITS] = 1;
    countItems(this.items.subarray(0, this.length), table, used);
    table[this.contexts << SYMBOL_BITS] = 0;
    const keys = new Int32Array(used).sort();
    const book: number[] = [];
    for (let from = 0, to = 0, previous = -1; from < keys.length; from = to) {
      const context = keys[from] >> SYMBOL_BITS;
      to = lowerBound(keys, (context + 1) << SYMBOL_BITS);
      const own = keys.subarray(from, to);
      const code = describeCode(own, limitedLengths(gather(table, own)));
      noteCodewords(code, table, context);
      pushVarint(book, context - previous - 1);
      pushVarint(book, code.length);
      book.push(...code);
      previous = context;
    }
    return Uint8Array.from(book);
  }
}

function packItem(context: number, symbol: number, bits: number, count: number): number {
  return (((context << SYMBOL_BITS) | symbol) << (ITEM_BITS + 1)) | (1 << count) | (bits & ((1 << count) - 1));
}

/** `used` receives each pair of a context and a symbol when it first comes up. */
function countItems(items: Int32Array, table: Int32Array, used: number[]): void {
  for (let at = 0; at < items.length; at++) {
    const key = items[at] >> (ITEM_BITS + 1);
    if (table[key]++ === 0) used.push(key);
  }
}

function noteCodewords(code: number[], table: Int32Array, context: number): void {
  for (let at = assignCodewords(Uint8Array.from(code), 0, code.length) - 1; at >= 0; at--) {
    const length = codewords[at] & 15;
    const symbol = (codewords[at] >> 4) & 511;
    table[(context << SYMBOL_BITS) | symbol] = ((codewords[at] >> (MAX_LENGTH - length + 13)) << 4) | length;
  }
}

function limitedLengths(counts: Int32Array): Uint8Array {
  // Even a lone symbol takes a bit, so that every read makes progress.
  if (counts.length === 1) return Uint8Array.of(1);
  const lengths = huffmanLengths(counts);
  if (lengths.toSorted()[lengths.length - 1] <= MAX_LENGTH) return lengths;
  const floor = 4 * Math.min(...counts);
  return limitedLengths(counts.map((count) => Math.max(count, floor)));
}

/** `keys` are those of one context, ascending. */
function describeCode(keys: Int32Array, lengths: Uint8Array): number[] {
  const code: number[] = [];
  for (let at = 0, next = 0; at < keys.length; at++) {
    const symbol = keys[at] & ((1 << SYMBOL_BITS) - 1);
    for (; symbol - next > 15; next += 16) code.push(SKIP);
    code.push(((symbol - next) << 4) | lengths[at]);
    next = symbol + 1;
  }
  return code;
}

const nextCodeword = new Int32Array(MAX_LENGTH + 1);
/** Where `assignCodewords` puts each one: the codeword padded to MAX_LENGTH bits << 13 | symbol << 4 | length. */
const codewords = new Int32Array(1 << SYMBOL_BITS);

/** Reads the code in [from, to) of a book, and returns how many codewords it has. */
function assignCodewords(book: Uint8Array, from: number, to: number): number {
  for (let length = 0; length <= MAX_LENGTH; length++) nextCodeword[length] = 0;
  for (let at = from; at < to; at++) nextCodeword[book[at] & 15]++;
  for (let length = 1, first = 0; length <= MAX_LENGTH; length++) {
    const count = nextCodeword[length];
    nextCodeword[length] = first;
    if (first + count > 1 << length) throw damaged("a code has too many codewords");
    first = (first + count) * 2;
  }
  let count = 0;
  for (let at = from, symbol = -1; at < to; at++) {
    symbol += (book[at] >> 4) + 1;
    const length = book[at] & 15;
    if (symbol >= 1 << SYMBOL_BITS) throw damaged("a code has too many symbols");
    if (length > 0)
      codewords[count++] = (nextCodeword[length]++ << (MAX_LENGTH - length + 13)) | (symbol << 4) | length;
  }
  return count;
}

/** Codewords up to this long take one look-up. Larger tables are no faster, and every segment has several. */
const TABLE_BITS = 6;

/** Reads through a look-up table for each context, which is built when the context first comes up. */
export class ContextDecoder {
  /**
   * For each context and each value of the next bits: symbol << 4 | length, or 0 until the context comes up. For longer
   * codewords the length is 0, and the rest says which of the context's `longCodes` to try first, counting from 1.
   */
  private readonly table: Uint16Array;
  /** Where each context's code lies in the book: start, end. */
  private readonly extents: Int32Array;
  /** From where each context's code starts in the book: its longer codewords, ascending, as `assignCodewords` gives them. */
  private readonly longCodes: Int32Array;
  private readonly isBuilt: Uint8Array;

  constructor(
    private readonly book: Uint8Array,
    contexts: number,
  ) {
    this.table = new Uint16Array(contexts << TABLE_BITS);
    this.extents = new Int32Array(2 * contexts);
    this.longCodes = new Int32Array(book.length + 1);
    this.isBuilt = new Uint8Array(contexts);
    const reader = new VarintReader(book);
    for (let context = -1; reader.position < book.length; ) {
      context += reader.next() + 1;
      const length = reader.next();
      if (context >= contexts || reader.position + length > book.length) throw damaged("a code book is malformed");
      this.extents[2 * context] = reader.position;
      reader.position += length;
      this.extents[2 * context + 1] = reader.position;
    }
  }

  get byteLength(): number {
    return this.table.byteLength + 5 * this.book.length;
  }

  /** The codeword at the top of `window`, as symbol << 4 | length. */
  lookUp(context: number, window: number): number {
    const entry = this.table[(context << TABLE_BITS) | (window >>> (32 - TABLE_BITS))];
    return entry & 15 ? entry : this.lookUpSlowly(context, window, entry >> 4);
  }

  get(context: number, reader: BitReader): number {
    const entry = this.lookUp(context, reader.window(reader.position));
    reader.position += entry & 15;
    return entry >> 4;
  }

  getNumber(context: number, reader: BitReader): number {
    const symbol = this.get(context, reader);
    if (symbol < 8) return symbol;
    if (symbol >= NUMBER_CLASSES) throw damaged("a number is too large");
    const extraBits = (symbol >> 2) - 1;
    return ((4 + (symbol & 3)) << extraBits) | reader.readWide(extraBits);
  }

  private lookUpSlowly(context: number, window: number, firstTry: number): number {
    if (firstTry === 0) {
      this.buildTable(context);
      return this.lookUp(context, window);
    }
    const { longCodes } = this;
    const bits = window >>> (32 - MAX_LENGTH);
    for (let at = this.extents[2 * context] + firstTry - 1, end = this.extents[2 * context + 1]; at < end; ) {
      const entry = longCodes[at];
      // Later codewords are no shorter, so at least this many lie between.
      const ahead = (bits - (entry >> 13)) >> (MAX_LENGTH - (entry & 15));
      if (entry === 0 || ahead < 0) break;
      if (ahead === 0) return entry & 0x1fff;
      at += ahead;
    }
    throw damaged("some bits are no codeword");
  }

  private buildTable(context: number): void {
    const { table, extents, longCodes } = this;
    if (this.isBuilt[context] !== 0) throw damaged("some bits are no codeword");
    const first = extents[2 * context];
    const count = assignCodewords(this.book, first, extents[2 * context + 1]);
    codewords.subarray(0, count).sort();
    for (let at = 0, long = 0; at < count; at++) {
      const assigned = codewords[at];
      const spare = TABLE_BITS - (assigned & 15);
      const slot = (context << TABLE_BITS) | (assigned >> (MAX_LENGTH - TABLE_BITS + 13));
      if (spare >= 0) table.fill(assigned & 0x1fff, slot, slot + (1 << spare));
      else {
        longCodes[first + long++] = assigned;
        table[slot] ||= long << 4;
      }
    }
    this.isBuilt[context] = 1;
  }
}
