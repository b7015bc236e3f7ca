import type { Meter } from "../../../base/budget.js";
import { withRoom } from "../../../coding/arrays.js";
import type { Scalar } from "./keys.js";

/** The code of no value. */
export const NONE = 0;

/** Which values the documents of a segment have under one key, as codes from 1. */
export interface Cells {
  /** One for each document, unless there are `starts`. */
  codes: Uint8Array | Uint16Array | Uint32Array;
  /** If any document has several values: where each document's codes start, and their end. Each has at least one. */
  starts: Uint32Array | undefined;
  /** All codes are below this. */
  size: number;
}

/** One key of one segment. */
export interface Column {
  cells: Cells;
  values: ValueTable;
}

const STRING = 0;
const NUMBER = 1;
/** The type of each of these is NUMBER + 1 + its index. */
const CONSTANTS: Scalar[] = [null, false, true];

/** The different values of a column, by their codes. They are packed, since many small strings would crowd the cache. */
export class ValueTable {
  private readonly types: Uint8Array;
  private readonly text: string;
  private readonly ends: Uint32Array;
  private readonly numbers?: Float64Array;

  constructor(values: Scalar[]) {
    this.types = new Uint8Array(values.length);
    this.ends = new Uint32Array(values.length);
    const strings: string[] = [];
    for (let code = 0, end = 0; code < values.length; code++) {
      const value = values[code];
      if (typeof value === "string") {
        strings.push(value);
        end += value.length;
      } else if (typeof value === "number") {
        this.types[code] = NUMBER;
        this.numbers ??= new Float64Array(values.length);
        this.numbers[code] = value;
      } else this.types[code] = NUMBER + 1 + CONSTANTS.indexOf(value);
      this.ends[code] = end;
    }
    this.text = strings.join("");
  }

  get size(): number {
    return this.types.length;
  }

  get byteLength(): number {
    const textBytes = /[\u0100-\uffff]/.test(this.text) ? 2 * this.text.length : this.text.length;
    return 5 * this.types.length + textBytes + (this.numbers?.byteLength ?? 0);
  }

  /** Exactly as it was stored. */
  at(code: number): Scalar {
    const type = this.types[code];
    if (type === STRING) return this.text.slice(this.ends[code - 1], this.ends[code]);
    return type === NUMBER ? (this.numbers as Float64Array)[code] : CONSTANTS[type - NUMBER - 1];
  }
}

export function valuesIn({ cells: { codes, starts }, values }: Column, document: number): Scalar[] {
  const own = starts ? codes.subarray(starts[document], starts[document + 1]) : [codes[document]];
  return own[0] === NONE ? [] : Array.from(own, (code) => values.at(code));
}

/** Takes the values of one document after another. */
export class ColumnBuilder {
  private readonly values: Scalar[] = [null];
  private readonly known = new Map<Scalar, number>();
  private readonly starts: Uint32Array;
  private codes: Uint32Array;
  private length = 0;
  private document = 0;

  constructor(documents: number) {
    this.starts = new Uint32Array(documents + 1);
    this.codes = new Uint32Array(documents);
  }

  codeOf(value: Scalar): number {
    let code = this.known.get(value);
    if (code === undefined) {
      code = this.values.push(value) - 1;
      this.known.set(value, code);
    }
    return code;
  }

  addCode(code: number): void {
    if (this.length === this.codes.length) this.codes = withRoom(this.codes, this.length + 1);
    this.codes[this.length++] = code;
  }

  endDocument(): void {
    if (this.length === this.starts[this.document]) this.addCode(NONE);
    this.starts[++this.document] = this.length;
  }

  addDocument(values: readonly Scalar[]): void {
    for (const value of values) this.addCode(this.codeOf(value));
    this.endDocument();
  }

  finish(): Column {
    const size = this.values.length;
    if (size === 1) return emptyColumn(this.document);
    const codes = new (size <= 2 ** 8 ? Uint8Array : size <= 2 ** 16 ? Uint16Array : Uint32Array)(this.length);
    codes.set(this.codes.subarray(0, this.length));
    const starts = this.length > this.document ? this.starts : undefined;
    return { cells: { codes, starts, size }, values: new ValueTable(this.values) };
  }
}

let zeros = new Uint8Array(0);

/** For a key that no document of a segment has. All such columns share their codes. */
export function emptyColumn(documents: number): Column {
  if (zeros.length < documents) zeros = new Uint8Array(documents);
  return { cells: { codes: zeros.subarray(0, documents), starts: undefined, size: 1 }, values: new ValueTable([null]) };
}

export function columnOf(documents: number, meter: Meter, valuesOf: (document: number) => readonly Scalar[]): Column {
  const builder = new ColumnBuilder(documents);
  for (let document = 0; document < documents; document++) {
    const values = valuesOf(document);
    meter.spend(1 + values.length);
    builder.addDocument(values);
  }
  return builder.finish();
}
