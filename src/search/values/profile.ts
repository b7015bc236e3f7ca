// What the live documents have under a key. It is summed over all segments, so results do not depend on how an index
// came to be.

import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import type { Meter } from "../../segment/parts/meta/column.js";
import { KeyMemo } from "./key-memo.js";
import { BLANK, type Convention, type Form } from "./reading.js";
import type { SegmentKey } from "./segment-key.js";

/** How much of a value a message shows. */
const EXAMPLE_UNITS = 40;

/** How many values are of some sort, and the first of them in quotes. */
interface Tally {
  count: number;
  example: string;
}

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
    const { readings } = key;
    const { codes, starts, size } = readings.cells;
    if (size === 1) return profile;
    meter.spend(codes.length);
    const counts = new Int32Array(size);
    for (let at = 0; at < codes.length; at++) counts[codes[at]]++;
    for (const document of live.deleted) {
      const end = starts ? starts[document + 1] : document + 1;
      for (let at = starts ? starts[document] : document; at < end; at++) counts[codes[at]]--;
    }
    let code = 1;
    const values = key.fewValues(readings);
    const example = (): string => quoteValue(values.at(code));
    for (; code < size; code++) {
      if (counts[code] === 0) continue;
      profile.add(readings.kind(code), counts[code], example);
      if (readings.form(code) !== "plain") profile.add(readings.form(code), counts[code], example);
      if (readings.unit(code) !== "") profile.units.add(readings.unit(code));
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

  /** Most of the values that leave no doubt decide. */
  get convention(): Convention {
    return {
      decimalComma: this.count("decimalComma") > this.count("decimalPoint"),
      monthFirst: this.count("monthFirst") > this.count("dayFirst"),
    };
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

/** A key or a value as messages show it. */
export function quoteValue(value: unknown): string {
  const text = String(value);
  return JSON.stringify(text.length > EXAMPLE_UNITS ? `${text.slice(0, EXAMPLE_UNITS)}…` : text);
}
