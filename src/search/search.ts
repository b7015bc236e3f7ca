import { Budget } from "../base/budget.js";
import type { Snapshot } from "../reader/snapshot.js";
import { CountCollector } from "./collect/count.js";
import { noticeExclusions } from "./collect/exclusion-notices.js";
import { FacetCollector, type FacetCount } from "./collect/facets.js";
import { COUNTING, SearchRun } from "./collect/search-run.js";
import { SortCollector } from "./collect/sorted.js";
import { type Hit, hitOf } from "./highlight/hit.js";
import {
  checkLimit,
  type FacetOptions,
  keysOf,
  type MatchOptions,
  type SearchOptions,
  settingsOf,
} from "./options/options.js";
import { expanded } from "./rank/expand.js";
import { bestMatches } from "./rank/rescore.js";

export type { Hit };

export function search(
  snapshot: Snapshot,
  text: string | null,
  options: SearchOptions,
  budget = new Budget(options),
): Hit[] {
  const settings = settingsOf(options);
  const { sort, offset, limit } = settings;
  const run = new SearchRun(snapshot, text, expanded(snapshot, text, options, budget), budget, settings);
  if (limit === 0) return [];
  const wanted = offset + limit;
  const matches =
    sort.length > 0
      ? run.feed(new SortCollector(run, sort, wanted)).matches()
      : bestMatches(run, options, settings, wanted);
  noticeExclusions(run, text, options);
  return matches.slice(offset).map((match) => {
    budget.spend(1);
    return hitOf(match, settings);
  });
}

export function count(
  snapshot: Snapshot,
  text: string | null,
  options: MatchOptions,
  budget = new Budget(options),
): number {
  const run = new SearchRun(snapshot, text, expanded(snapshot, text, options, budget), budget, COUNTING);
  noticeExclusions(run, text, options);
  return text === null && !run.filter ? snapshot.documentCount : run.feed(new CountCollector()).count;
}

export function facets(
  snapshot: Snapshot,
  text: string | null,
  keys: string | readonly string[],
  options: FacetOptions,
  budget = new Budget(options),
): Record<string, FacetCount[]> {
  const { limit = 10 } = options;
  checkLimit(limit);
  const run = new SearchRun(snapshot, text, expanded(snapshot, text, options, budget), budget, COUNTING);
  noticeExclusions(run, text, options);
  return run.feed(new FacetCollector(run, keysOf("facets", keys))).counts(limit);
}
