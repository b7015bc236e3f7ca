// The order of values: numbers, dates, times of day, text as a dictionary has it, and last what is blank or missing.

import type { Meter } from "../../segment/parts/meta/column.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import { yearStart } from "./dates.js";
import { BLANK, type Convention, DATE, TEXT } from "./kinds.js";
import { textOf } from "./parse.js";
import type { ParsedColumn, Values } from "./parsed-column.js";
import type { Profile } from "./profile.js";

/** A rank is a value's kind, followed by this many bits for its position among its segment's values. */
export const POSITION_BITS = 28;

/** A value in a form that compares across segments. */
export interface SortValue {
  kind: number;
  value: number | string;
  rest: number;
}

const collators = new Map<string, Intl.Collator>();

/** The ascending order of one key's values. */
export class Ordering {
  /** Orderings of one variant give the same ranks. */
  readonly variant: number;
  readonly convention: Convention;
  private readonly yearsAreDates: boolean;

  constructor(
    profile: Profile,
    private readonly language: string,
  ) {
    this.convention = profile.convention;
    this.yearsAreDates = profile.yearsAreDates;
    const choices = [this.convention.decimalComma, this.convention.monthFirst, this.yearsAreDates];
    this.variant = choices.reduce((variant, choice) => 2 * variant + Number(choice), 0);
  }

  /** For a value that is not text. */
  numberOf(column: ParsedColumn, code: number): number {
    if (column.kind(code) === BLANK) return 0;
    const number = column.number(code, this.convention);
    return this.isDatedYear(column, code) ? yearStart(number) : number;
  }

  kindOf(column: ParsedColumn, code: number): number {
    return this.isDatedYear(column, code) ? DATE : column.kind(code);
  }

  sortValueOf(column: ParsedColumn, values: Values, code: number): SortValue {
    const kind = this.kindOf(column, code);
    const value = kind === TEXT ? textOf(values.at(code)) : this.numberOf(column, code);
    return { kind, value, rest: column.rest(code) };
  }

  compare(a: SortValue, b: SortValue): number {
    if (a.kind !== b.kind) return a.kind - b.kind;
    if (a.value === b.value) return a.rest - b.rest;
    return a.kind === TEXT ? this.collator.compare(a.value as string, b.value as string) : a.value < b.value ? -1 : 1;
  }

  /** The values are read only if some are text. */
  rank(column: ParsedColumn, readValues: () => Values, meter: Meter): Int32Array {
    let table: Values | undefined;
    const at = (code: number): Scalar => {
      table ??= readValues();
      return table.at(code);
    };
    const all = Array.from({ length: column.cells.size }, (_, code) => this.sortValueOf(column, { at }, code));
    const compare = (a: number, b: number): number => {
      meter.spend(1);
      return this.compare(all[a], all[b]);
    };
    // Comparing by code units is far quicker, and leaves long runs that are in order already.
    const codes = Array.from(all.keys())
      .sort((a, b) => all[a].kind - all[b].kind || (all[a].value < all[b].value ? -1 : 1))
      .sort(compare);
    const ranks = new Int32Array(all.length);
    for (let next = 0, position = 0; next < codes.length; next++) {
      if (next > 0 && compare(codes[next - 1], codes[next]) !== 0) position++;
      ranks[codes[next]] = (all[codes[next]].kind << POSITION_BITS) | position;
    }
    return ranks;
  }

  private isDatedYear(column: ParsedColumn, code: number): boolean {
    return this.yearsAreDates && column.form(code) === "year";
  }

  /** Made when it is first wanted, since Intl takes longer to start than a search does. */
  private get collator(): Intl.Collator {
    let collator = collators.get(this.language);
    if (!collator) {
      const locales = /^[a-z]{2,3}$/.test(this.language) ? [this.language, "en"] : ["en"];
      collator = new Intl.Collator(locales, { numeric: true });
      collators.set(this.language, collator);
    }
    return collator;
  }
}
