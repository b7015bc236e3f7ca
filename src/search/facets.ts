// What a sidebar asks about the matches of a query.

import { Budget } from "../base/budget.js";
import type { Snapshot } from "../reader/snapshot.js";
import { foldKey } from "../segment/parts/meta/keys.js";
import { type FacetCount, rangeBuckets, valueBuckets } from "./collect/buckets.js";
import { noticeExclusions } from "./collect/exclusion-notices.js";
import { Facet, FacetCollector } from "./collect/facets.js";
import { Filter } from "./collect/filter.js";
import { type Bounds, MinMaxCollector } from "./collect/min-max.js";
import { COUNTING, SearchRun } from "./collect/search-run.js";
import { type BoundsOptions, checkLimit, entriesOf, type FacetOptions, keyOf, keysOf } from "./options/options.js";
import { expanded } from "./rank/expand.js";
import { type Condition, onlyKeyOf } from "./where/condition.js";

export type { Bounds, FacetCount };

export function facets(
  snapshot: Snapshot,
  text: string | null,
  keys: string | readonly string[],
  options: FacetOptions,
  budget = new Budget(options),
): Record<string, FacetCount[]> {
  const { limit = 10 } = options;
  checkLimit(limit);
  const names = keysOf("facets", keys);
  const cuts = new Map(entriesOf("ranges", options.ranges).map(([key, own]) => [foldKey(key), own]));
  const run = runWithout(names, snapshot, text, options, budget);
  budget.count("conditions", names.length);
  const filters = run.setAside.map((condition) => ({
    key: onlyKeyOf(condition),
    filter: new Filter(run, [condition]),
  }));
  const all = names.map((name) => {
    const [key, folded] = [run.key(name), foldKey(name)];
    const buckets = cuts.has(folded) ? rangeBuckets(key, cuts.get(folded)) : valueBuckets(key);
    const others = filters.flatMap((own) => (own.key === folded ? [] : own.filter));
    return new Facet(key, buckets, others, run.distinct);
  });
  run.feed(new FacetCollector(all));
  return Object.fromEntries(all.map((facet) => [facet.key.name, facet.report(limit)]));
}

export function bounds(
  snapshot: Snapshot,
  text: string | null,
  key: string,
  options: BoundsOptions,
  budget = new Budget(options),
): Bounds | undefined {
  const run = runWithout([keyOf("bounds", key)], snapshot, text, options, budget);
  return run.feed(new MinMaxCollector(run.key(key))).bounds;
}

/** With `multiSelect`, the run sets aside each condition that names one of these keys and no other. */
function runWithout(
  keys: string[],
  snapshot: Snapshot,
  text: string | null,
  options: BoundsOptions,
  budget: Budget,
): SearchRun {
  const folded = new Set<string | undefined>(options.multiSelect ? keys.map(foldKey) : []);
  const setsAside = (condition: Condition): boolean => folded.has(onlyKeyOf(condition));
  const run = new SearchRun(snapshot, text, expanded(snapshot, text, options, budget), budget, COUNTING, setsAside);
  noticeExclusions(run, text, options);
  return run;
}
