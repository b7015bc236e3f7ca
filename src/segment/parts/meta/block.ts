// A block holds the metadata of some consecutive documents, column by column.
//
//   block     three varints, each twice a section's bytes plus 1 if it is deflated; then the sections
//   table     the first section: the number of columns; for each its key's number, the bytes of its lists, and twice
//             the bytes of its literals plus 1 if they are long; then each column's `counts`, `places` and `codes`
//   literals  the second section has the short ones and the third the long ones, so a filter on prices need not inflate
//             descriptions. Each is JSON and a line break.
//
// Blocks depend only on the part's dictionary, so damage to one stays there.
import { damaged } from "../../../base/errors.js";
import { VarintReader } from "../../../coding/varints.js";
import { inflateMeta } from "../documents/attributes.js";
import { PackedList } from "./packed-list.js";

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
const SECTIONS = 3;

/** The values of one key in one block. */
export interface BlockColumn<List = PackedList, Literals = Uint8Array> {
  /** By document: how many values it has. */
  counts: List;
  /** By value: UNSEARCHED, or its `placeOfMark`. */
  places: List;
  /** By value. */
  codes: List;
  literals: Literals;
}

interface Span {
  lists: number;
  section: number;
  from: number;
  to: number;
}

/** Inflates only the sections that are asked for. */
export class BlockReader {
  private readonly stored: { bytes: Uint8Array; isDeflated: boolean }[];
  private readonly sections: Uint8Array[] = [];
  private readonly lists: Uint8Array;
  private readonly spans = new Map<number, Span>();

  constructor(
    bytes: Uint8Array,
    readonly documents: number,
  ) {
    const head = new VarintReader(bytes);
    const sizes = Array.from({ length: SECTIONS }, () => head.next());
    let end = head.position;
    this.stored = sizes.map((size) => {
      const start = end;
      end += Math.floor(size / 2);
      return { bytes: bytes.subarray(start, end), isDeflated: size % 2 === 1 };
    });
    const table = new VarintReader(this.section(0));
    const ends = [0, 0, 0];
    for (let left = table.next(); left > 0; left--) {
      const [key, listBytes, literals] = [table.next(), table.next(), table.next()];
      const section = 1 + (literals % 2);
      const span = { lists: ends[0], section, from: ends[section], to: ends[section] + Math.floor(literals / 2) };
      this.spans.set(key, span);
      ends[0] += listBytes;
      ends[section] = span.to;
    }
    this.lists = this.section(0).subarray(table.position);
  }

  /** The numbers of the keys that have a column here. */
  get keys(): Iterable<number> {
    return this.spans.keys();
  }

  /** Of the sections that have been read. */
  get byteLength(): number {
    return this.sections.reduce((bytes, section) => bytes + section.length, 0);
  }

  column(key: number): BlockColumn | undefined {
    const span = this.spans.get(key);
    if (!span) return undefined;
    const counts = new PackedList(this.lists, span.lists, this.documents);
    const leaves = counts.sum(0, this.documents);
    if (leaves > MOST_LEAVES) throw damaged("a block of metadata has too many values");
    const places = new PackedList(this.lists, counts.end, leaves);
    const codes = new PackedList(this.lists, places.end, leaves);
    const literals = this.section(span.from === span.to ? 0 : span.section).subarray(span.from, span.to);
    if (literals.length !== span.to - span.from) throw damaged("a block of metadata is cut short");
    return { counts, places, codes, literals };
  }

  /** Copies, because the bytes lie in a larger buffer that the cache would keep alive without counting it. */
  private section(number: number): Uint8Array {
    const { bytes, isDeflated } = this.stored[number];
    this.sections[number] ??= new Uint8Array(isDeflated ? inflateMeta(bytes) : bytes);
    return this.sections[number];
  }
}
