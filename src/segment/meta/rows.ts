// Puts single documents of a block together again. The block stays packed, so that many fit in the cache.
import type { Json, Metadata } from "../../document.js";
import { damaged } from "../../errors.js";
import { parseMeta } from "../documents/attributes.js";
import { type BlockColumn, type BlockReader, FIRST_ENTRY, OWN, REPEATED, UNSEARCHED } from "./block.js";
import { type Entry, SHAPES } from "./dictionary.js";
import type { Scalar } from "./keys.js";
import { fillHoles, type HoleFiller, markAt, parseShape } from "./shape.js";

const LINE_BREAK = 10;
/** About what a cursor and its lists take. */
const CURSOR_BYTES = 1000;

export function checkLeaf(value: Json | undefined): Scalar {
  if (value === undefined || (typeof value === "object" && value !== null))
    throw damaged("some metadata lacks a value");
  return value;
}

/** Walks along one column. Going back starts from the top, so reading rows in order costs least. */
export class Cursor {
  /** The row after the current one. */
  private row = 0;
  /** The next value, and the end of the current row's. */
  private at = 0;
  private end = 0;
  private searchedSoFar = 0;
  /** The code of the last value that is neither searched nor repeated. */
  private code = REPEATED;
  /** Where the last literal starts and ends. */
  private literalStart = 0;
  private literalEnd = 0;

  /** A shape is given as its JSON, and any other value is parsed. */
  constructor(
    private readonly key: number,
    private readonly column: BlockColumn,
    private readonly entries: Entry[] = [],
  ) {}

  /** How many of the current row's values have not been read. */
  get left(): number {
    return this.end - this.at;
  }

  moveTo(row: number): this {
    const { counts, places } = this.column;
    if (row < this.row) this.row = this.at = this.end = this.literalEnd = 0;
    for (const first = this.end + counts.sum(this.row, row); this.at < first; this.at++) {
      if (places.at(this.at) === UNSEARCHED) this.pass(this.at);
    }
    this.end = this.at + counts.at(row);
    this.row = row + 1;
    this.searchedSoFar = 0;
    return this;
  }

  next(searched: HoleFiller["searched"]): Scalar {
    if (this.left === 0) throw damaged("some metadata lacks a value");
    const place = this.column.places.at(this.at++);
    if (place !== UNSEARCHED) return this.searchedValue(searched, markAt(place, this.searchedSoFar++));
    this.pass(this.at - 1);
    if (this.code !== OWN) return checkLeaf(this.entries[this.code - FIRST_ENTRY]);
    const json = this.column.literals.toString("utf8", this.literalStart, this.literalEnd - 1);
    return this.key === SHAPES ? json : checkLeaf(parseMeta(json));
  }

  /** An entry takes the place of its pointer once it is decoded, which spares later documents a passage each. */
  private searchedValue(searched: HoleFiller["searched"], mark: number): Scalar {
    const number = this.column.codes.at(this.at - 1) - FIRST_ENTRY;
    if (number < 0) return searched(mark);
    if (Array.isArray(this.entries[number])) this.entries[number] = searched(mark);
    return checkLeaf(this.entries[number]);
  }

  private pass(at: number): void {
    const { codes, literals } = this.column;
    const code = codes.at(at);
    if (code !== REPEATED) this.code = code;
    if (code !== OWN) return;
    let end = this.literalEnd;
    this.literalStart = end;
    while (end < literals.length && literals[end] !== LINE_BREAK) end++;
    this.literalEnd = end + 1;
  }
}

export class Rows {
  readonly byteLength: number;
  private readonly cursors = new Map<number, Cursor>();

  constructor(block: BlockReader, entries: Entry[][]) {
    for (const key of block.keys)
      this.cursors.set(key, new Cursor(key, block.column(key) as BlockColumn, entries[key]));
    this.byteLength = block.byteLength + CURSOR_BYTES * this.cursors.size;
  }

  /** `row` counts from the block's first document. */
  meta(row: number, searched: HoleFiller["searched"]): Metadata | undefined {
    const moved: Cursor[] = [];
    const cursorOf = (key: number): Cursor => {
      const cursor = moved[key] ?? this.cursors.get(key)?.moveTo(row);
      if (!cursor) throw damaged("some metadata lacks a column");
      moved[key] = cursor;
      return cursor;
    };
    const next = (key: number): Scalar => cursorOf(key).next(searched);
    const all = (key: number): Scalar[] => {
      const items: Scalar[] = [];
      for (const cursor = cursorOf(key); cursor.left > 0; ) items.push(cursor.next(searched));
      return items;
    };
    return cursorOf(SHAPES).left === 0 ? undefined : fillHoles(parseShape(next(SHAPES)), { next, all, searched });
  }
}
