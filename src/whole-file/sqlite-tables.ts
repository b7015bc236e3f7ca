// Reads tables out of the bytes of a SQLite file, as https://www.sqlite.org/fileformat2.html describes them.
//
// A table is a b-tree of pages. An interior page lists its children. A leaf lists cells, one for each row:
//
//   length of the record | row id | the record's first bytes | the first overflow page, if the record goes on
//
// An overflow page has the number of the next one, and then more of the record.
import { damaged } from "../base/errors.js";

const FILE_HEADER_BYTES = 100;
const INTERIOR_PAGE = 5;
const LEAF_PAGE = 13;
const SCHEMA_ROOT = 1;

/** Undefined stands for the kinds of value that an index does not use. */
export type Value = number | string | Uint8Array | undefined;

/** Reads big-endian numbers, and never past the end. */
class Cursor {
  constructor(
    private readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  take(length: number): Uint8Array {
    if (this.at + length > this.bytes.length) throw damaged("a row lies outside its page");
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  unsigned(length: number): number {
    return this.take(length).reduce((value, byte) => value * 256 + byte, 0);
  }

  varint(): number {
    let value = 0;
    for (let count = 0; count < 8; count++) {
      const byte = this.unsigned(1);
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    return value * 256 + this.unsigned(1);
  }
}

/** Each table can be read once. No page is read twice, and all rows together are no larger than the file. */
export class SqliteTables {
  private readonly pageBytes: number;
  /** A page less what is reserved at its end. */
  private readonly usableBytes: number;
  private readonly visited = new Set<number>();
  private unclaimedBytes: number;
  private readonly roots = new Map<Value, Value>();

  constructor(private readonly file: Uint8Array) {
    if (file.length < FILE_HEADER_BYTES) throw damaged(file.length === 0 ? "it is empty" : "it is cut short");
    const header = (at: number, length: number): number => new Cursor(file, at).unsigned(length);
    this.pageBytes = header(16, 2) === 1 ? 65_536 : header(16, 2);
    this.usableBytes = this.pageBytes - header(20, 1);
    if (this.usableBytes < 480 || this.pageBytes & (this.pageBytes - 1)) throw damaged("its header is malformed");
    const statedBytes = header(28, 4) * this.pageBytes;
    if (file.length < statedBytes) throw damaged(`it is cut short, at byte ${file.length} of ${statedBytes}`);
    this.unclaimedBytes = file.length;
    for (const [type, name, , root] of this.walk(SCHEMA_ROOT).values()) {
      if (type === "table") this.roots.set(name, root);
    }
  }

  /** A table's rows by their ids. The values are copies, so the file need not be kept. */
  rows(table: string): Map<number, Value[]> {
    const root = this.roots.get(table);
    if (typeof root !== "number") throw damaged(`it has no table "${table}"`);
    return this.walk(root);
  }

  private walk(root: number): Map<number, Value[]> {
    const rows = new Map<number, Value[]>();
    const pages = [this.visit(root)];
    // The list grows as interior pages add their children to it.
    for (const page of pages) {
      const header = new Cursor(page, page === pages[0] && root === SCHEMA_ROOT ? FILE_HEADER_BYTES : 0);
      const [type, , cells] = [1, 2, 2, 3].map((length) => header.unsigned(length));
      if (type === INTERIOR_PAGE) pages.push(this.visit(header.unsigned(4)));
      else if (type !== LEAF_PAGE) throw damaged("a table has a page of the wrong type");
      for (let count = 0; count < cells; count++) {
        const cell = new Cursor(page, header.unsigned(2));
        if (type === INTERIOR_PAGE) {
          pages.push(this.visit(cell.unsigned(4)));
        } else {
          const length = cell.varint();
          rows.set(cell.varint(), valuesOf(this.record(cell, length)));
        }
      }
    }
    return rows;
  }

  private visit(page: number): Uint8Array {
    if (page < 1 || page * this.pageBytes > this.file.length) throw damaged(`page ${page} is missing`);
    if (this.visited.has(page)) throw damaged(`page ${page} is used twice`);
    this.visited.add(page);
    return this.file.subarray((page - 1) * this.pageBytes).subarray(0, this.usableBytes);
  }

  private record(cell: Cursor, length: number): Uint8Array {
    this.unclaimedBytes -= length;
    if (this.unclaimedBytes < 0) throw damaged("its rows are longer than the file");
    const record = new Uint8Array(length);
    let filled = this.bytesInLeaf(length);
    record.set(cell.take(filled));
    for (let link = cell; filled < length; filled += this.usableBytes - 4) {
      const page = this.visit(link.unsigned(4));
      record.set(page.subarray(4, 4 + length - filled), filled);
      link = new Cursor(page);
    }
    return record;
  }

  /** SQLite's rule, which fills the overflow pages exactly where it can. */
  private bytesInLeaf(length: number): number {
    const most = this.usableBytes - 35;
    if (length <= most) return length;
    const least = Math.floor(((this.usableBytes - 12) * 32) / 255) - 23;
    const rest = least + ((length - least) % (this.usableBytes - 4));
    return rest <= most ? rest : least;
  }
}

/** The bytes of a value by its type, for the types below 12. From there on, even ones are blobs and odd ones text. */
const FIXED_LENGTHS = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0];
/** The schema needs four columns, and an index's tables have two. */
const MOST_COLUMNS = 4;
const decoder = new TextDecoder();

/** A record is the length of its header, the type of each value, and then the values. */
function valuesOf(record: Uint8Array): Value[] {
  const types = new Cursor(record);
  const headerBytes = types.varint();
  const body = new Cursor(record, headerBytes);
  const values: Value[] = [];
  while (types.at < headerBytes && values.length < MOST_COLUMNS) {
    const type = types.varint();
    if (type < 12) {
      const number = body.unsigned(FIXED_LENGTHS[type]);
      values.push(type >= 1 && type <= 6 ? number : undefined);
    } else {
      const bytes = body.take(Math.floor((type - 12) / 2));
      values.push(type % 2 === 0 ? bytes : decoder.decode(bytes));
    }
  }
  return values;
}
