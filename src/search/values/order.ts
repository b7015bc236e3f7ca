// The order of values: numbers, dates, times of day, text as a dictionary has it, and last what is blank or missing.

import { lowerBound } from "../../coding/arrays.js";
import type { Meter, ValueTable } from "../../segment/parts/meta/column.js";
import { yearStart } from "./dates.js";
import type { Profile } from "./profile.js";
import { textOf } from "./read-value.js";
import { BLANK, type Convention, DATE, TEXT } from "./reading.js";
import type { Readings } from "./readings.js";

/** A rank is a value's kind, followed by this many bits for its place among its segment's values of that kind. */
export const PLACE_BITS = 28;

/** A value in a form that compares across segments. */
export interface SortValue {
  kind: number;
  value: number | string;
}

const collators = new Map<string, Intl.Collator>();

/** The ascending order of one key's values. */
export class Ordering {
  /** Orderings of one variant give the same ranks. */
  readonly variant: number;
  private readonly convention: Convention;
  private readonly yearsAreDates: boolean;

  constructor(
    profile: Profile,
    private readonly language: string,
  ) {
    this.convention = profile.convention;
    this.yearsAreDates = profile.count(DATE) > 0;
    const choices = [this.convention.decimalComma, this.convention.monthFirst, this.yearsAreDates];
    this.variant = choices.reduce((variant, choice) => 2 * variant + Number(choice), 0);
  }

  /** For a value that is not text. */
  numberOf(readings: Readings, code: number): number {
    if (readings.kind(code) === BLANK) return 0;
    const number = readings.number(code, this.convention);
    return this.isDatedYear(readings, code) ? yearStart(number) : number;
  }

  kindOf(readings: Readings, code: number): number {
    return this.isDatedYear(readings, code) ? DATE : readings.kind(code);
  }

  /** For two values of one kind. */
  compare(a: SortValue["value"], b: SortValue["value"]): number {
    if (a === b) return 0;
    return typeof a === "string" ? this.collator.compare(a, b as string) : a - (b as number);
  }

  /** The values are read only if some are text. */
  rank(readings: Readings, readValues: () => ValueTable, meter: Meter): Int32Array {
    const { cells } = readings;
    const ranks = new Int32Array(cells.size);
    const numbers = new Float64Array(cells.size);
    const texts: { code: number; text: string }[] = [];
    let values: ValueTable | undefined;
    for (let code = 0; code < cells.size; code++) {
      const kind = this.kindOf(readings, code);
      ranks[code] = kind << PLACE_BITS;
      if (kind === TEXT) {
        values ??= readValues();
        texts.push({ code, text: textOf(values.at(code)) });
      } else numbers[code] = this.numberOf(readings, code);
    }
    meter.spend(cells.size);
    const sorted = numbers.toSorted();
    for (let code = 0; code < cells.size; code++) {
      if (ranks[code] < TEXT << PLACE_BITS) ranks[code] |= lowerBound(sorted, numbers[code]);
    }
    const compareTexts = (a: { text: string }, b: { text: string }): number => {
      meter.spend(1);
      return this.compare(a.text, b.text);
    };
    // Comparing by code units is far quicker, and leaves long runs that are in order already.
    texts.sort((a, b) => (a.text < b.text ? -1 : 1)).sort(compareTexts);
    for (let at = 0, place = 0; at < texts.length; at++) {
      if (at > 0 && compareTexts(texts[at - 1], texts[at]) !== 0) place++;
      ranks[texts[at].code] |= place;
    }
    return ranks;
  }

  private isDatedYear(readings: Readings, code: number): boolean {
    return this.yearsAreDates && readings.form(code) === "year";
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
