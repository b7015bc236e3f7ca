// A block holds the metadata of some consecutive documents, column by column.
//
//   block     a varint, then two sections: the columns and their literals. Each may be deflated.
//   columns   their number; for each its key's number and the bytes of its lists and of its literals; then the lists
//   lists     `counts`, `places` and `codes`, each as its least number, a width, and the differences in that many bits
//
// Blocks depend only on the part's dictionary, so damage to one stays there.
import { deflateRawSync } from "node:zlib";
import { sumOf } from "../../coding/arrays.js";
import { BitReader, BitWriter } from "../../coding/bits.js";
import { pushVarint, VarintReader } from "../../coding/varints.js";
import { damaged } from "../../errors.js";
import { inflateMeta } from "../documents/attributes.js";

/** The code of a value that is the column's next literal, or that is searched and so in a passage. */
export const OWN = 0;
/** The code of a value that equals the one before it. */
export const REPEATED = 1;
/** Codes from here on stand for the entries of the key's dictionary. */
export const FIRST_ENTRY = 2;
/** The place of a value that is not searched. */
export const UNSEARCHED = 0;

/** Above what a full block and one more document can have. */
const MOST_LEAVES = 2 ** 21;
const MOST_WIDTH = 24;
/** A section that shrinks less is not worth the time that inflating takes. */
const WORTHWHILE_SHARE = 0.9;

/** The values of one key in one block. */
export interface BlockColumn<List = Int32Array> {
  /** By document: how many values it has. */
  counts: List;
  /** By value: UNSEARCHED, or what says which of its document's searched values it is. */
  places: List;
  /** By value. */
  codes: List;
  literals: string;
}

/** `columns` go by their keys' numbers. */
export function writeBlock(columns: Map<number, BlockColumn<number[]>>): Uint8Array {
  const table: number[] = [];
  const lists = new BitWriter();
  pushVarint(table, columns.size);
  for (const [key, { counts, places, codes, literals }] of columns) {
    const start = lists.align();
    for (const list of [counts, places, codes]) writeList(lists, list);
    for (const number of [key, lists.align() - start, Buffer.byteLength(literals)]) pushVarint(table, number);
  }
  const first = shrink(Buffer.concat([Uint8Array.from(table), lists.finish()]));
  const second = shrink(Buffer.from(Array.from(columns.values(), ({ literals }) => literals).join("")));
  const start: number[] = [];
  pushVarint(start, 4 * first.bytes.length + 2 * Number(first.deflated) + Number(second.deflated));
  return Buffer.concat([Uint8Array.from(start), first.bytes, second.bytes]);
}

function shrink(bytes: Uint8Array): { bytes: Uint8Array; deflated: boolean } {
  const smaller = bytes.length > 0 ? deflateRawSync(bytes) : bytes;
  const deflated = smaller.length < WORTHWHILE_SHARE * bytes.length;
  return { bytes: deflated ? smaller : bytes, deflated };
}

function writeList(out: BitWriter, list: number[]): void {
  let least = list[0];
  let most = least;
  for (const number of list) {
    if (number < least) least = number;
    if (number > most) most = number;
  }
  const width = 32 - Math.clz32(most - least);
  const head: number[] = [];
  pushVarint(head, 32 * least + width);
  for (const byte of head) out.write(byte, 8);
  if (width > 0) for (const number of list) out.write(number - least, width);
  out.align();
}

/** Reads only as much of a block as is asked for. */
export class BlockReader {
  private readonly lists: Uint8Array;
  private readonly spans = new Map<number, { lists: number; literals: number; literalsEnd: number }>();
  private literals: Uint8Array;
  private literalsDeflated: boolean;

  constructor(
    bytes: Uint8Array,
    private readonly documents: number,
  ) {
    const start = new VarintReader(bytes);
    const sizes = start.next();
    const end = start.position + Math.floor(sizes / 4);
    const first = bytes.subarray(start.position, end);
    const columns = sizes & 2 ? inflateMeta(first) : first;
    this.literals = bytes.subarray(end);
    this.literalsDeflated = (sizes & 1) === 1;
    const table = new VarintReader(columns);
    for (let left = table.next(), lists = 0, literals = 0; left > 0; left--) {
      const [key, listBytes, literalBytes] = [table.next(), table.next(), table.next()];
      this.spans.set(key, { lists, literals, literalsEnd: literals + literalBytes });
      lists += listBytes;
      literals += literalBytes;
    }
    this.lists = columns.subarray(table.position);
  }

  /** The numbers of the keys that have a column here. */
  get keys(): Iterable<number> {
    return this.spans.keys();
  }

  column(key: number): BlockColumn | undefined {
    const span = this.spans.get(key);
    if (!span) return undefined;
    const reader = new BitReader(this.lists.subarray(span.lists));
    const counts = readList(reader, this.documents);
    const leaves = sumOf(counts);
    if (leaves > MOST_LEAVES) throw damaged("a block of metadata has too many values");
    const [places, codes] = [readList(reader, leaves), readList(reader, leaves)];
    return { counts, places, codes, literals: this.text(span.literals, span.literalsEnd) };
  }

  private text(from: number, to: number): string {
    if (from === to) return "";
    if (this.literalsDeflated) this.literals = inflateMeta(this.literals);
    this.literalsDeflated = false;
    const { buffer, byteOffset, length } = this.literals;
    if (to > length) throw damaged("a block of metadata is cut short");
    return Buffer.from(buffer, byteOffset + from, to - from).toString();
  }
}

function readList(reader: BitReader, length: number): Int32Array {
  const start = reader.position / 8;
  const head = new VarintReader(reader.bytes.subarray(start));
  const number = head.next();
  const [least, width] = [Math.floor(number / 32), number % 32];
  if (least >= 2 ** MOST_WIDTH || width > MOST_WIDTH) throw damaged("a list in the metadata is malformed");
  reader.position = 8 * (start + head.position);
  const list = new Int32Array(length);
  if (width > 0) for (let at = 0; at < length; at++) list[at] = least + reader.read(width);
  else if (least > 0) list.fill(least);
  reader.position += -reader.position & 7;
  reader.checkEnd();
  return list;
}
