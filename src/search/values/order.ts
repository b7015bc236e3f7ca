// The order of values: numbers, dates, times of day, text as a dictionary has it, and last what is blank or missing.

import type { Meter } from "../../base/budget.js";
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
    const values = { at };
    const all = Array.from({ length: column.cells.size }, (_, code) => {
      const { kind, value, rest } = this.sortValueOf(column, values, code);
      return { kind, value, rest, code };
    });
    const compare = (a: SortValue, b: SortValue): number => {
      meter.spend(1);
      return this.compare(a, b);
    };
    // Comparing by code units is far quicker, and leaves long runs that are in order already.
    if (table) all.sort((a, b) => (a.value < b.value ? -1 : 1));
    all.sort(compare);
    const ranks = new Int32Array(all.length);
    for (let next = 0, position = 0; next < all.length; next++) {
      if (next > 0 && compare(all[next - 1], all[next]) !== 0) position++;
      ranks[all[next].code] = (all[next].kind << POSITION_BITS) | position;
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
