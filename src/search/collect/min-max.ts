import type { Key } from "../values/key.js";
import { DATE, NUMBER } from "../values/kinds.js";
import { incomparableNotice } from "../values/notices.js";
import { textOf } from "../values/parse.js";
import { firstItem } from "../values/parsed-column.js";
import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

/** The least and the greatest value of a key: numbers, dates in ISO form, or times of day. */
export interface Bounds {
  min: number | string;
  max: number | string;
}

/** Of the kind that most of the key's values are. */
export class MinMaxCollector implements Collector {
  readonly makesHits = false;
  private readonly kind: number;
  private least = Number.POSITIVE_INFINITY;
  private greatest = Number.NEGATIVE_INFINITY;
  private readonly found: Partial<Bounds> = {};

  constructor(private readonly key: Key) {
    const { name, profile } = key.tellOfGuesses();
    this.kind = profile.commonestScale;
    key.tell("bounds", () => incomparableNotice(name, profile, this.kind, false, "cannot be a bound"));
  }

  get bounds(): Bounds | undefined {
    const { min, max } = this.found;
    return min === undefined || max === undefined ? undefined : { min, max };
  }

  collect(search: SegmentSearch): void {
    const { documents, length } = search.matches();
    if (length === 0) return;
    const { ordering } = this.key;
    const part = this.key.in(search.live);
    const { column } = part;
    const { codes, starts } = column.cells;
    let [leastCode, greatestCode] = [0, 0];
    for (let at = 0; at < length; at++) {
      const document = documents[at];
      const end = firstItem(starts, document + 1);
      for (let item = firstItem(starts, document); item < end; item++) {
        const code = codes[item];
        if (ordering.kindOf(column, code) !== this.kind) continue;
        const number = ordering.numberOf(column, code);
        if (number < this.least) [this.least, leastCode] = [number, code];
        if (number > this.greatest) [this.greatest, greatestCode] = [number, code];
      }
    }
    const values = part.fewValues(column);
    const shown = (number: number, code: number): number | string =>
      this.kind === NUMBER ? number : this.textFor(number, textOf(values.at(code)));
    if (leastCode > 0) this.found.min = shown(this.least, leastCode);
    if (greatestCode > 0) this.found.max = shown(this.greatest, greatestCode);
  }

  private textFor(number: number, stored: string): string {
    if (this.kind !== DATE || /^\d{4}(-\d\d){0,2}(T|$)/.test(stored)) return stored;
    return new Date(number).toISOString().replace("T00:00:00.000Z", "");
  }
}
