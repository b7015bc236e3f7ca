import { Best } from "../../base/best.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import { EqualValues, NO_GROUP } from "../values/equal-values.js";
import type { Key, KeyReader } from "../values/key.js";
import { firstItem } from "../values/parsed-column.js";

/** Above the number of groups that a query has memory for. */
const MOST_GROUPS = 2 ** 24;
/** About what a count takes in a Map. */
const COUNT_BYTES = 40;

/** At most `limit` items of each group are kept. Items of NO_GROUP stand alone. */
export interface Grouping<T> {
  limit: number;
  groupOf(item: T): number;
}

interface Found {
  search: { live: LiveSegment };
  document: number;
}

/** Groups documents by their value of a key, or by the first item of a list. */
export class Distinct implements Grouping<Found> {
  private readonly key: Key;
  private readonly groups: EqualValues;
  private readonly bySegment = new Map<LiveSegment, (document: number) => number>();

  constructor(
    reader: KeyReader,
    key: string,
    readonly limit: number,
  ) {
    this.key = reader.key(key).tellIfMissing();
    this.groups = new EqualValues(this.key, { keepsSpellings: true });
  }

  groupOf({ search, document }: Found): number {
    return this.in(search.live)(document);
  }

  /** The group of each of a segment's documents. */
  in(live: LiveSegment): (document: number) => number {
    const known = this.bySegment.get(live);
    if (known) return known;
    const { codes, starts, size } = this.key.in(live).column.cells;
    const find = this.groups.in(live);
    // By code, two more than its group, so that 0 means unknown.
    const groups = new Int32Array(size);
    const groupOf = (document: number): number => {
      const code = codes[firstItem(starts, document)];
      groups[code] ||= find(code) + 2;
      return groups[code] - 2;
    };
    this.bySegment.set(live, groupOf);
    return groupOf;
  }

  /** Gives a function that says whether one more document of a group may be counted. Each `tally` counts apart. */
  quota(): (group: number, tally?: number) => boolean {
    const counts = new Map<number, number>();
    return (group, tally = 0) => {
      if (group === NO_GROUP) return true;
      const count = counts.get(tally * MOST_GROUPS + group) ?? 0;
      if (count >= this.limit) return false;
      if (count === 0) this.key.reader.budget.hold(COUNT_BYTES);
      counts.set(tally * MOST_GROUPS + group, count + 1);
      return true;
    };
  }
}

/** The first few of the items that it is offered. */
export interface Leaders<T> extends Pick<Best<T>, "wanted" | "last" | "hasPlaceFor" | "offer" | "inOrder"> {
  /** Whether better items fill its group. Unlike `hasPlaceFor`, this says nothing of the items after it. */
  isCrowdedOut?(item: T): boolean;
}

export function leaders<T>(wanted: number, compare: (a: T, b: T) => number, grouping?: Grouping<T>): Leaders<T> {
  return grouping ? new BestOfGroups(wanted, compare, grouping) : new Best(wanted, compare);
}

/** It keeps the best of each group, and from time to time drops all but the first `wanted`. So `last` may lag behind. */
class BestOfGroups<T> implements Leaders<T> {
  last: T | undefined;
  private readonly groups = new Map<number, Best<T>>();
  private takenSinceTrim = 0;

  constructor(
    readonly wanted: number,
    private readonly compare: (a: T, b: T) => number,
    private readonly grouping: Grouping<T>,
  ) {}

  hasPlaceFor(item: T): boolean {
    return this.last === undefined || this.compare(item, this.last) < 0;
  }

  isCrowdedOut(item: T): boolean {
    return !this.bestOfGroup(item).hasPlaceFor(item);
  }

  offer(item: T): boolean {
    if (!this.hasPlaceFor(item) || !this.bestOfGroup(item).offer(item)) return false;
    if (++this.takenSinceTrim >= this.wanted) this.trim();
    return true;
  }

  inOrder(): T[] {
    const all = [...this.groups.values()].flatMap((best) => best.inOrder());
    return all.sort(this.compare).slice(0, this.wanted);
  }

  private bestOfGroup(item: T): Best<T> {
    const group = this.grouping.groupOf(item);
    let best = this.groups.get(group);
    if (!best) {
      best = new Best(group === NO_GROUP ? this.wanted : this.grouping.limit, this.compare);
      this.groups.set(group, best);
    }
    return best;
  }

  private trim(): void {
    const kept = this.inOrder();
    this.groups.clear();
    for (const item of kept) this.bestOfGroup(item).offer(item);
    this.last = kept[this.wanted - 1];
    this.takenSinceTrim = 0;
  }
}
