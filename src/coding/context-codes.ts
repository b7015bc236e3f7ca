// A book of canonical Huffman codes, one for each context, fitted to the data that it codes.
//
//   book    for each context in use: varint contexts skipped, varint byte length, code
//   code    a byte for each symbol in use: symbols skipped (4 bits), codeword length (4 bits)
//           the byte 0xF0 skips 16 symbols and names none
//
// Codewords are assigned in order of length, then of symbol, counting up from all zeros.
import { damaged } from "../base/errors.js";
import { withRoom } from "./arrays.js";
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

/**
 * For each context and symbol: its count, and later its codeword << 4 | length. All encoders share it, since making
 * one for each took a third of the time of a small write. It is all zero but for `used`.
 */
let table = new Int32Array(0);
let used: number[] = [];

/** Records what is put, fits the codes to it, and then writes it. */
export class ContextEncoder {
  readonly writer = new BitWriter();
  /** How many items have been put. */
  length = 0;
  /** Each is its context, its symbol, and in ITEM_BITS + 1 bits the plain bits that follow it, below a leading 1. */
  private items = new Int32Array(16);
  private written = 0;

  /** One more context, which has no codewords, takes the plain bits that do not fit an item. */
  constructor(private readonly contexts: number) {}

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

  /** After `fitCodes`, and before that of any other encoder: writes on, until `end` items have been written. */
  writeUpTo(end: number): void {
    const { items, writer } = this;
    const codes = table;
    for (let at = this.written; at < end; at++) {
      const code = codes[items[at] >> (ITEM_BITS + 1)];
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
    for (const key of used) table[key] = 0;
    used = [];
    const plain = this.contexts << SYMBOL_BITS;
    if (table.length <= plain) table = new Int32Array(plain + 1);
    // The context of plain bits gets no code, so it must not seem new.
    table[plain] = 1;
    countItems(this.items, this.length, table, used);
    table[plain] = 0;
    const keys = new Int32Array(used).sort();
    const book: number[] = [];
    for (let from = 0, to = 0, previous = -1; from < keys.length; from = to) {
      const context = keys[from] >> SYMBOL_BITS;
      const counts: number[] = [];
      for (; to < keys.length && keys[to] >> SYMBOL_BITS === context; to++) counts.push(table[keys[to]]);
      const code = describeCode(keys, from, limitedLengths(counts));
      noteCodewords(code, context);
      pushVarint(book, context - previous - 1);
      pushVarint(book, code.length);
      for (const byte of code) book.push(byte);
      previous = context;
    }
    return new Uint8Array(book);
  }
}

function packItem(context: number, symbol: number, bits: number, count: number): number {
  return (((context << SYMBOL_BITS) | symbol) << (ITEM_BITS + 1)) | (1 << count) | (bits & ((1 << count) - 1));
}

/** `used` receives each pair of a context and a symbol when it first comes up. */
function countItems(items: Int32Array, length: number, table: Int32Array, used: number[]): void {
  for (let at = 0; at < length; at++) {
    const key = items[at] >> (ITEM_BITS + 1);
    if (table[key]++ === 0) used.push(key);
  }
}

function noteCodewords(code: number[], context: number): void {
  for (let at = assignCodewords(code, 0, code.length) - 1; at >= 0; at--) {
    const length = codewords[at] & 15;
    const symbol = (codewords[at] >> 4) & 511;
    table[(context << SYMBOL_BITS) | symbol] = ((codewords[at] >> (MAX_LENGTH - length + 13)) << 4) | length;
  }
}

function limitedLengths(counts: number[]): ArrayLike<number> {
  // Even a lone symbol takes a bit, so that every read makes progress.
  if (counts.length <= 2) return counts.map(() => 1);
  const lengths = huffmanLengths(counts);
  if (lengths.every((length) => length <= MAX_LENGTH)) return lengths;
  const floor = 4 * Math.min(...counts);
  return limitedLengths(counts.map((count) => Math.max(count, floor)));
}

/** The keys of its context start at `from`, and ascend. */
function describeCode(keys: Int32Array, from: number, lengths: ArrayLike<number>): number[] {
  const code: number[] = [];
  for (let at = 0, next = 0; at < lengths.length; at++) {
    const symbol = keys[from + at] & ((1 << SYMBOL_BITS) - 1);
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
function assignCodewords(book: Uint8Array | number[], from: number, to: number): number {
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
/** A longer one takes another look-up for each so many bits. */
const DEEPER_BITS = 3;
/** Less than twice, since a large index keeps hundreds of decoders. */
const GROWTH = 1.4;

/** Reads through look-up tables for each context, which are built when the context first comes up. */
export class ContextDecoder {
  /**
   * Each context's first table and then its deeper ones. For each value of the next bits they have symbol << 4 | length,
   * or 0 for no codeword. For a longer codeword the length is 0, and the rest says where its next table lies.
   */
  private tables = new Uint16Array(8 << TABLE_BITS);
  /** The first table is all zeros, for the contexts that have not come up. */
  private length = 1 << TABLE_BITS;
  /** By context: where its tables start. */
  private readonly starts: Int32Array;
  /** By context: where the length of its code stands in the book, or 0 if it has none. */
  private readonly places: Int32Array;

  /** `onGrowth` is called when its `byteLength` has changed. */
  constructor(
    private readonly book: Uint8Array,
    contexts: number,
    private readonly onGrowth?: () => void,
  ) {
    this.starts = new Int32Array(contexts);
    this.places = new Int32Array(contexts);
    const reader = new VarintReader(book);
    for (let context = -1; reader.position < book.length; ) {
      context += reader.next() + 1;
      if (context < contexts) this.places[context] = reader.position;
      const length = reader.next();
      if (context >= contexts || reader.position + length > book.length) throw damaged("a code book is malformed");
      reader.position += length;
    }
  }

  get byteLength(): number {
    return this.tables.byteLength + 2 * this.starts.byteLength + this.book.length;
  }

  /** The codeword at the top of `window`, as symbol << 4 | length. */
  lookUp(context: number, window: number): number {
    const entry = this.tables[this.starts[context] + (window >>> (32 - TABLE_BITS))];
    return entry & 15 ? entry : this.lookDeeper(context, window, entry);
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

  private lookDeeper(context: number, window: number, first: number): number {
    let entry = first || this.build(context, window);
    for (let rest = window << TABLE_BITS; (entry & 15) === 0; rest <<= DEEPER_BITS) {
      if (entry === 0) throw damaged("some bits are no codeword");
      entry = this.tables[this.starts[context] + ((entry >> 4) << DEEPER_BITS) + (rest >>> (32 - DEEPER_BITS))];
    }
    return entry;
  }

  /** Returns the entry for `window` in the context's first table. */
  private build(context: number, window: number): number {
    if (this.starts[context] !== 0 || !(this.places[context] > 0)) return 0;
    const reader = new VarintReader(this.book);
    reader.position = this.places[context];
    const bytes = reader.next();
    const size = fillTables(assignCodewords(this.book, reader.position, reader.position + bytes));
    const { tables, length } = this;
    if (length + size > tables.length) {
      this.tables = new Uint16Array(Math.ceil(GROWTH * (length + size)));
      this.tables.set(tables);
      this.onGrowth?.();
    }
    this.tables.set(newTables.subarray(0, size), length);
    this.starts[context] = length;
    this.length += size;
    return newTables[window >>> (32 - TABLE_BITS)];
  }
}

/** At worst, each codeword has a table of its own at each of three depths. */
const newTables = new Uint16Array((1 << TABLE_BITS) + ((3 << SYMBOL_BITS) << DEEPER_BITS));

/** Makes one context's tables from the first `count` of the `codewords`, and returns how many entries they have. */
function fillTables(count: number): number {
  let size = 1 << TABLE_BITS;
  for (let slot = 0; slot < size; slot++) newTables[slot] = 0;
  for (let at = 0; at < count; at++) {
    const codeword = codewords[at] >> 13;
    const length = codewords[at] & 15;
    let slot = codeword >> (MAX_LENGTH - TABLE_BITS);
    let bits = TABLE_BITS;
    while (bits < length) {
      if (newTables[slot] === 0) {
        newTables[slot] = (size >> DEEPER_BITS) << 4;
        for (const end = size + (1 << DEEPER_BITS); size < end; size++) newTables[size] = 0;
      }
      bits += DEEPER_BITS;
      slot = ((newTables[slot] >> 4) << DEEPER_BITS) | ((codeword >> (MAX_LENGTH - bits)) & ((1 << DEEPER_BITS) - 1));
    }
    for (const end = slot + (1 << (bits - length)); slot < end; slot++) newTables[slot] = codewords[at] & 0x1fff;
  }
  return size;
}
