import type { Meter } from "../../base/budget.js";
import { type Cells, type Column, NONE, type ValueTable } from "../../segment/parts/meta/column.js";
import { BLANK, type Convention, FORMS, type Form, takesOther } from "./kinds.js";
import { NO_HASH, parseValue } from "./parse.js";

/** Of one column. Any further ones count as the last. */
const MOST_UNITS = 255;

const KIND_MASK = 7;
const IS_STRING = 8;
const FORM_SHIFT = 4;

/** The values of a column as they were stored, by their codes. */
export type Values = Pick<ValueTable, "at">;

/** Where a document's codes start among those of a column. They end where the next document's start. */
export function firstItem(starts: Cells["starts"], document: number): number {
  // As a signed integer, or a facet of lists takes 1.6 times as long.
  return starts ? starts[document] | 0 : document;
}

/** What the values of a column mean, by their codes. Numbers and dates need nothing else to be compared. */
export class ParsedColumn {
  readonly cells: Cells;
  /** The kind, whether it is stored as a string, and the form. */
  private readonly marks: Uint8Array;
  private readonly numbers: Float64Array | Int32Array;
  private readonly rests?: Float64Array;
  private readonly others?: Float64Array;
  private readonly unitNumbers?: Uint8Array;
  private readonly units = [""];

  constructor(column: Column, meter: Meter) {
    const { size } = column.cells;
    this.cells = column.cells;
    this.marks = new Uint8Array(size);
    const numbers = new Float64Array(size);
    this.marks[NONE] = BLANK;
    numbers[NONE] = NO_HASH;
    for (let code = NONE + 1; code < size; code++) {
      meter.spend(1);
      const value = column.values.at(code);
      const { kind, form, number, rest, other, unit } = parseValue(value);
      this.marks[code] = kind | (typeof value === "string" ? IS_STRING : 0) | (FORMS.indexOf(form) << FORM_SHIFT);
      numbers[code] = number;
      if (rest) {
        this.rests ??= new Float64Array(size);
        this.rests[code] = rest;
      }
      if (other !== undefined) {
        this.others ??= new Float64Array(size);
        this.others[code] = other;
      }
      if (unit !== undefined) {
        if (!this.units.includes(unit) && this.units.length <= MOST_UNITS) this.units.push(unit);
        this.unitNumbers ??= new Uint8Array(size);
        this.unitNumbers[code] = this.units.indexOf(unit);
      }
    }
    this.numbers = numbers.every((number) => number === (number | 0)) ? new Int32Array(numbers) : numbers;
  }

  get byteLength(): number {
    const { codes, starts, size } = this.cells;
    // Columns without values share their codes.
    const arrays = [
      size > 1 ? codes : undefined,
      starts,
      this.marks,
      this.numbers,
      this.rests,
      this.others,
      this.unitNumbers,
    ];
    return arrays.reduce((bytes, array) => bytes + (array?.byteLength ?? 0), 0);
  }

  kind(code: number): number {
    return this.marks[code] & KIND_MASK;
  }

  isString(code: number): boolean {
    return (this.marks[code] & IS_STRING) !== 0;
  }

  form(code: number): Form {
    return FORMS[this.marks[code] >> FORM_SHIFT];
  }

  number(code: number, convention: Convention): number {
    return this.others && takesOther(this.form(code), convention) ? this.others[code] : this.numbers[code];
  }

  rest(code: number): number {
    return this.rests ? this.rests[code] : 0;
  }

  /** Empty if it has none. */
  unit(code: number): string {
    return this.unitNumbers ? this.units[this.unitNumbers[code]] : "";
  }
}
