// Puts single documents of a block together again. The block stays packed, so that many fit in the cache.
import type { Json, Metadata } from "../../../base/document.js";
import { damaged } from "../../../base/errors.js";
import { fromUtf8 } from "../../../text/units.js";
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
  /** How many values `passUpTo` has looked at. */
  private passed = 0;
  /** The last code among those that a REPEATED one would repeat. */
  private code = REPEATED;
  /** How many of those were literals. */
  private literals = 0;
  /** The number of a literal, and where it starts. */
  private literal = 0;
  private literalStart = 0;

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
    const { counts } = this.column;
    if (row < this.row) this.row = this.end = this.passed = this.literals = this.literal = this.literalStart = 0;
    this.at = this.end + counts.sum(this.row, row);
    this.end = this.at + counts.at(row);
    this.row = row + 1;
    this.searchedSoFar = 0;
    return this;
  }

  next(searched: HoleFiller["searched"]): Scalar {
    if (this.left === 0) throw damaged("some metadata lacks a value");
    const place = this.column.places.at(this.at++);
    if (place !== UNSEARCHED) return this.searchedValue(searched, markAt(place, this.searchedSoFar++));
    const own = this.column.codes.at(this.at - 1);
    const code = own >= FIRST_ENTRY ? own : this.passUpTo(this.at);
    if (code !== OWN) return checkLeaf(this.entries[code - FIRST_ENTRY]);
    const json = this.lastLiteral();
    return this.key === SHAPES ? json : checkLeaf(parseMeta(json));
  }

  /** Stores the decoded text in its dictionary entry, so that later documents with that value decode no passage. */
  private searchedValue(searched: HoleFiller["searched"], mark: number): Scalar {
    const number = this.column.codes.at(this.at - 1) - FIRST_ENTRY;
    if (number < 0) return searched(mark);
    if (Array.isArray(this.entries[number])) this.entries[number] = searched(mark);
    return checkLeaf(this.entries[number]);
  }

  /** Returns the code of the value before `end`, with REPEATED resolved. */
  private passUpTo(end: number): number {
    const { places, codes } = this.column;
    if (places.isAll(UNSEARCHED) && codes.isAll(OWN)) {
      this.literals = end;
      return OWN;
    }
    for (; this.passed < end; this.passed++) {
      const code = codes.at(this.passed);
      if (code === REPEATED || places.at(this.passed) !== UNSEARCHED) continue;
      this.code = code;
      if (code === OWN) this.literals++;
    }
    return this.code;
  }

  private lastLiteral(): string {
    const { literals } = this.column;
    let { literal, literalStart: start } = this;
    for (; literal < this.literals - 1 && start < literals.length; start++)
      if (literals[start] === LINE_BREAK) literal++;
    let end = start;
    while (end < literals.length && literals[end] !== LINE_BREAK) end++;
    this.literal = literal;
    this.literalStart = start;
    return fromUtf8(literals.subarray(start, end));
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
