// What the live documents have under a key. It is summed over all segments, so results do not depend on how an index
// came to be.

import type { Meter } from "../../base/budget.js";
import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import type { Cells } from "../../segment/parts/meta/column.js";
import { KeyMemo } from "./key-memo.js";
import { BLANK, type Convention, DATE, type Form, NUMBER, TIME } from "./kinds.js";
import { firstItem } from "./parsed-column.js";
import type { SegmentKey } from "./segment-key.js";

/** How much of a value a message shows. */
const EXAMPLE_CHARACTERS = 40;

/** How many values are of some sort, and the first of them in quotes. */
interface Tally {
  count: number;
  example: string;
}

/** A filter on 200,000 records takes 1.3 times as long without it. */
const profiles = new KeyMemo<Snapshot | LiveSegment, Profile>();

export class Profile {
  readonly units = new Set<string>();
  /** By kind or by form. */
  private readonly tallies = new Map<number | Form, Tally>();

  static of(snapshot: Snapshot, key: string, keyIn: (live: LiveSegment) => SegmentKey, meter: Meter): Profile {
    return profiles.get(snapshot, key, () => {
      const whole = new Profile();
      for (const live of snapshot.segments) {
        const part = profiles.get(live, key, () => Profile.ofSegment(live, keyIn(live), meter));
        for (const [sort, { count, example }] of part.tallies) whole.add(sort, count, () => example);
        for (const unit of part.units) whole.units.add(unit);
      }
      return whole;
    });
  }

  private static ofSegment(live: LiveSegment, key: SegmentKey, meter: Meter): Profile {
    const profile = new Profile();
    const { column } = key;
    const { codes, size } = column.cells;
    if (size === 1) return profile;
    meter.spend(codes.length);
    const counts = liveCounts(live, column.cells);
    let code = 1;
    const values = key.fewValues(column);
    const example = (): string => quoteValue(values.at(code));
    for (; code < size; code++) {
      if (counts[code] === 0) continue;
      profile.add(column.kind(code), counts[code], example);
      if (column.form(code) !== "plain") profile.add(column.form(code), counts[code], example);
      if (column.unit(code) !== "") profile.units.add(column.unit(code));
    }
    return profile;
  }

  /** Whether no document has the key. */
  get isEmpty(): boolean {
    return this.tallies.size === 0;
  }

  /** The values that are not blank. */
  get filled(): number {
    let count = 0;
    for (let kind = 0; kind < BLANK; kind++) count += this.count(kind);
    return count;
  }

  /** A decimal comma, or the month first, must be shown by more values than show the opposite, and not by a few strays. */
  get convention(): Convention {
    const [commas, months] = [this.count("decimalComma"), this.count("monthFirst")];
    return {
      decimalComma:
        commas > this.count("decimalPoint") + this.count("fraction") && isCommon(commas, this.count(NUMBER)),
      monthFirst: months > this.count("dayFirst") && isCommon(months, this.count(DATE) - this.count("doubtfulDate")),
    };
  }

  /** For each choice of the convention, whether some values bear it out and none contradicts it. */
  get settled(): Convention {
    const { decimalComma, monthFirst } = this.convention;
    const only = (shown: Form, against: Form): boolean => this.count(shown) > 0 && this.count(against) === 0;
    return {
      decimalComma: decimalComma ? only("decimalComma", "decimalPoint") : only("decimalPoint", "decimalComma"),
      monthFirst: monthFirst ? only("monthFirst", "dayFirst") : only("dayFirst", "monthFirst"),
    };
  }

  /** Whether 2024 stands among the dates, and not among the numbers. */
  get yearsAreDates(): boolean {
    return (
      this.count(DATE) > 0 && isCommon(this.count(DATE), this.count(DATE) + this.count(NUMBER) - this.count("year"))
    );
  }

  /** Of number, date and time of day, what most values are. */
  get commonestScale(): number {
    const years = this.yearsAreDates ? this.count("year") : 0;
    const counts = [this.count(NUMBER) - years, this.count(DATE) + years, this.count(TIME)];
    return counts.indexOf(Math.max(...counts));
  }

  count(sort: number | Form): number {
    return this.tallies.get(sort)?.count ?? 0;
  }

  example(sort: number | Form): string | undefined {
    return this.tallies.get(sort)?.example;
  }

  private add(sort: number | Form, count: number, example: () => string): void {
    const tally = this.tallies.get(sort);
    if (tally) tally.count += count;
    else this.tallies.set(sort, { count, example: example() });
  }
}

/** Whether so many values are more than strays among `all`. */
export function isCommon(count: number, all: number): boolean {
  return 10 * count >= all;
}

/** By code, how often the documents that are not deleted have it. */
export function liveCounts(live: LiveSegment, { codes, starts, size }: Cells): Int32Array {
  const counts = new Int32Array(size);
  for (let at = 0; at < codes.length; at++) counts[codes[at]]++;
  for (const document of live.deleted) {
    const end = firstItem(starts, document + 1);
    for (let at = firstItem(starts, document); at < end; at++) counts[codes[at]]--;
  }
  return counts;
}

/** A key or a value as messages show it. */
export function quoteValue(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > EXAMPLE_CHARACTERS ? `${text.slice(0, EXAMPLE_CHARACTERS)}…` : text);
}
