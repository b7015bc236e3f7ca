// The two ways in which a facet sorts values into buckets: by equal values, and by ranges.

import { Best } from "../../base/best.js";
import { ForewordError } from "../../base/errors.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import { EqualValues, NO_GROUP } from "../values/equal-values.js";
import type { Key } from "../values/key.js";
import { DATE } from "../values/kinds.js";
import type { SortValue } from "../values/order.js";
import { quoteValue } from "../values/profile.js";
import { parseOperand, periodOf } from "../where/bounds.js";
import type { Bound, Operand } from "../where/condition.js";
import { boundOf } from "../where/parse-comparison.js";
import { valueTest } from "../where/value-test.js";
import { doubtful, HOLDS, type ValueTest } from "../where/verdict.js";

const MOST_CUTS = 1024;

/** A value, and the number of matching documents that have it. */
export interface FacetCount {
  /**
   * As it was stored. Of equal values, such as 12.5 and "12.50", the first that a matching document has. For a range, a
   * label such as "50 to 100".
   */
  value: string | number | boolean;
  /** The cut at which a range begins, unless it is the first. */
  from?: string | number;
  /** The cut below which a range ends, unless it is the last. */
  to?: string | number;
  count: number;
}

export interface Buckets {
  /** The bucket of each of a segment's codes, numbered from 0, or NO_GROUP. */
  in(live: LiveSegment): (code: number) => number;
  /** `counts` is by bucket, and may be shorter than their number. */
  report(counts: Int32Array, limit: number): FacetCount[];
}

export function valueBuckets(key: Key): Buckets {
  const { ordering, reader } = key.tellOfGuesses();
  const firsts: FacetCount["value"][] = [];
  const sortValues: SortValue[] = [];
  const groups = new EqualValues(key, {
    onNew(column, values, code) {
      firsts.push(values.at(code) as FacetCount["value"]);
      sortValues.push(ordering.sortValueOf(column, values, code));
    },
  });
  return {
    in: (live) => groups.in(live),
    report(counts, limit) {
      const best = new Best<number>(limit, (a, b) => {
        reader.budget.spend(1);
        return counts[b] - counts[a] || ordering.compare(sortValues[a], sortValues[b]) || a - b;
      });
      for (let bucket = 0; bucket < firsts.length; bucket++) best.offer(bucket);
      return best.inOrder().map((bucket) => ({ value: firsts[bucket], count: counts[bucket] }));
    },
  };
}

/** A range holds what `{ gte: from, lt: to }` matches. */
export function rangeBuckets(key: Key, given: unknown): Buckets {
  const cuts = cutsOf(key, given);
  const testOf = (bound: Bound): ValueTest =>
    valueTest({ key, isNegated: false, doubt: doubtful }, { kind: "bounds", key: key.name, bounds: [bound] });
  const tests = [testOf(["lt", cuts[0]]), ...cuts.map((cut) => testOf(["gte", cut]))];
  return {
    in(live) {
      const { column } = key.in(live);
      const [isBelowAll, ...reaches] = tests.map((test) => test(column, key.in(live).fewValues(column)));
      return (code) => {
        let [low, high] = [0, cuts.length];
        while (low < high) {
          const middle = (low + high) >> 1;
          if (reaches[middle](code) & HOLDS) low = middle + 1;
          else high = middle;
        }
        return low > 0 || isBelowAll(code) & HOLDS ? low : NO_GROUP;
      };
    },
    report: (counts) =>
      Array.from({ length: cuts.length + 1 }, (_, at) => {
        const [from, to, count] = [cuts[at - 1], cuts[at], counts[at] ?? 0];
        if (at === 0) return { value: `below ${to}`, to, count };
        return at === cuts.length
          ? { value: `from ${from}`, from, count }
          : { value: `${from} to ${to}`, from, to, count };
      }),
  };
}

function cutsOf({ name, ordering }: Key, given: unknown): Operand[] {
  const isList = Array.isArray(given) && given.length > 0 && given.length <= MOST_CUTS;
  const cuts = isList ? Array.from(given, (cut) => boundOf(name, cut)) : [];
  const parsed = cuts.map((cut) => parseOperand(cut, ordering.convention));
  const areDates = parsed.some(({ kind }) => kind === DATE);
  const starts = parsed.map((cut) => (areDates ? (periodOf(cut)?.[0] ?? cut.number) : cut.number));
  const isOneKind = parsed.every(({ kind, form }) =>
    areDates ? kind === DATE || form === "year" : kind === parsed[0].kind,
  );
  if (isList && isOneKind && starts.every((start, at) => (at === 0 ? !Number.isNaN(start) : start > starts[at - 1])))
    return cuts;
  const rule = `a list of up to ${MOST_CUTS} numbers, or of dates, in ascending order`;
  throw new ForewordError("BAD_OPTION", `The ranges of ${quoteValue(name)} must be ${rule}.`);
}
