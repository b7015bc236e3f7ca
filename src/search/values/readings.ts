import { type Cells, type Column, type Meter, NONE } from "../../segment/parts/meta/column.js";
import { readValue } from "./read-value.js";
import { BLANK, type Convention, FORMS, type Form, takesOther } from "./reading.js";

/** Of one column. Any further ones count as the last. */
const MOST_UNITS = 255;
/** So that a document without the key equals no text, not even "null". */
const NO_HASH = -1;

/** The readings of all values of a column, by their codes. Numbers and dates need nothing else to be compared. */
export class Readings {
  readonly cells: Cells;
  /** The kind in the low four bits, and the form in the high ones. */
  private readonly marks: Uint8Array;
  private readonly numbers: Float64Array | Int32Array;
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
      const { kind, form, number, other, unit } = readValue(column.values.at(code));
      this.marks[code] = kind | (FORMS.indexOf(form) << 4);
      numbers[code] = number;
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
    const arrays = [size > 1 ? codes : undefined, starts, this.marks, this.numbers, this.others, this.unitNumbers];
    return arrays.reduce((bytes, array) => bytes + (array?.byteLength ?? 0), 0);
  }

  kind(code: number): number {
    return this.marks[code] & 15;
  }

  form(code: number): Form {
    return FORMS[this.marks[code] >> 4];
  }

  number(code: number, convention: Convention): number {
    return this.others && takesOther(this.form(code), convention) ? this.others[code] : this.numbers[code];
  }

  /** Empty if it has none. */
  unit(code: number): string {
    return this.unitNumbers ? this.units[this.unitNumbers[code]] : "";
  }
}
