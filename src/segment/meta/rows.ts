// A block, decoded so that any of its documents can be put together again.
import { startsOf } from "../../coding/varints.js";
import type { Metadata } from "../../document.js";
import { damaged } from "../../errors.js";
import { parseMeta } from "../documents/attributes.js";
import { type BlockColumn, type BlockReader, FIRST_ENTRY, OWN, REPEATED, UNSEARCHED } from "./block.js";
import { type Entry, SHAPES } from "./dictionary.js";
import type { Scalar } from "./keys.js";
import { fillHoles, type HoleFiller, parseShape } from "./shape.js";

export function literalsOf(key: number, { literals }: BlockColumn): Scalar[] {
  if (literals === "") return [];
  return key === SHAPES ? literals.split("\n") : (parseMeta(`[${literals}]`) as Scalar[]);
}

/** The mark of a searched value, from its place and the number of searched values before it in its cell. */
export function markAt(place: number, searchedSoFar: number): number {
  return place - 1 + 2 * searchedSoFar;
}

export function checkLeaf(value: Entry | undefined): Scalar {
  if (value === undefined || (typeof value === "object" && value !== null))
    throw damaged("some metadata lacks a value");
  return value;
}

/** One column, without its searched values. */
export class RowColumn {
  readonly starts: Int32Array;
  readonly values: Scalar[] = [];
  /** Only if some value is searched: the marks of those that are, and -1 for the others. */
  readonly marks?: Int32Array;
  readonly byteLength: number;

  constructor(key: number, column: BlockColumn, entries: Entry[] = []) {
    const { counts, places, codes } = column;
    const literals = literalsOf(key, column);
    this.starts = startsOf(counts);
    for (let document = 0, at = 0, literal = 0; document < counts.length; document++) {
      for (let searchedSoFar = 0; at < this.starts[document + 1]; at++) {
        const code = codes[at];
        if (places[at] !== UNSEARCHED) {
          this.marks ??= new Int32Array(codes.length).fill(-1);
          this.marks[at] = markAt(places[at], searchedSoFar++);
          this.values.push(null);
        } else if (code === OWN) this.values.push(checkLeaf(literals[literal++]));
        else this.values.push(checkLeaf(code === REPEATED ? this.values[at - 1] : entries[code - FIRST_ENTRY]));
      }
    }
    this.byteLength = 400 + 4 * counts.length + 12 * codes.length + 16 * literals.length + column.literals.length;
  }
}

export class Rows {
  readonly byteLength: number = 0;
  private readonly columns = new Map<number, RowColumn>();

  constructor(block: BlockReader, entries: Entry[][]) {
    for (const key of block.keys) {
      const column = new RowColumn(key, block.column(key) as BlockColumn, entries[key]);
      this.columns.set(key, column);
      this.byteLength += column.byteLength;
    }
  }

  /** `row` counts from the block's first document. */
  meta(row: number, searched: HoleFiller["searched"]): Metadata | undefined {
    const shapes = this.columnOf(SHAPES);
    if (shapes.starts[row] === shapes.starts[row + 1]) return undefined;
    const taken: number[] = [];
    const next = (key: number): Scalar => {
      const { starts, values, marks } = this.columnOf(key);
      const at = starts[row] + (taken[key] ?? 0);
      if (at >= starts[row + 1]) throw damaged("some metadata lacks a value");
      taken[key] = at - starts[row] + 1;
      return marks && marks[at] >= 0 ? searched(marks[at]) : values[at];
    };
    const all = (key: number): Scalar[] => {
      const { starts } = this.columnOf(key);
      const items: Scalar[] = [];
      for (let left = starts[row + 1] - starts[row]; left > 0; left--) items.push(next(key));
      return items;
    };
    return fillHoles(parseShape(next(SHAPES)), { next, all, searched });
  }

  private columnOf(key: number): RowColumn {
    const column = this.columns.get(key);
    if (!column) throw damaged("some metadata lacks a column");
    return column;
  }
}
