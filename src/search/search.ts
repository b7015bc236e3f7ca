import { Budget } from "../base/budget.js";
import type { Snapshot } from "../reader/snapshot.js";
import { CountCollector } from "./collect/count.js";
import type { Distinct } from "./collect/distinct.js";
import { noticeExclusions } from "./collect/exclusion-notices.js";
import { COUNTING, SearchRun } from "./collect/search-run.js";
import type { Match } from "./collect/segment-search.js";
import { SortCollector } from "./collect/sorted.js";
import { TopScoreCollector } from "./collect/top-scores.js";
import { type Hit, hitOf } from "./highlight/hit.js";
import { type MatchOptions, type SearchOptions, type Settings, settingsOf } from "./options/options.js";
import { expanded } from "./rank/expand.js";
import { bestMatches, MOST_RESCORED } from "./rank/rescore.js";

export type { Hit };

export function search(
  snapshot: Snapshot,
  text: string | null,
  options: SearchOptions,
  budget = new Budget(options),
): Hit[] {
  const settings = settingsOf(options);
  const { sort, offset, limit } = settings;
  const runOptions = expanded(snapshot, text, options, budget);
  const run = new SearchRun(snapshot, text, runOptions, budget, settings);
  if (limit === 0) return [];
  const wanted = offset + limit;
  const again = (): SearchRun =>
    new SearchRun(snapshot, text, { ...runOptions, servesAnother: true }, budget, settings);
  let matches: Match[];
  if (sort.length > 0) matches = run.feed(new SortCollector(run, sort, wanted, run.distinct)).matches();
  else if (run.distinct) matches = bestDistinct(run, run.distinct, options, settings, wanted, again);
  else matches = bestMatches(run, options, settings, wanted);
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
  if (text === null && !run.filter && !run.distinct) return snapshot.documentCount;
  return run.feed(new CountCollector(run.distinct)).count;
}

/**
 * Rescoring moves only the first few matches, and keeps them ahead of the rest. So a match beyond those is a hit only if
 * it is one by its first score too.
 */
function bestDistinct(
  run: SearchRun,
  distinct: Distinct,
  options: SearchOptions,
  settings: Settings,
  wanted: number,
  again: () => SearchRun,
): Match[] {
  const isKept = distinct.quota();
  const asked = Math.max(wanted, MOST_RESCORED);
  const first = bestMatches(run, options, settings, asked);
  const kept = first.filter((match) => isKept(distinct.groupOf(match)));
  if (kept.length >= wanted || first.length < asked) return kept.slice(0, wanted);
  const nameOf = ({ search, document }: Match): string => `${search.number} ${document}`;
  const seen = new Set(first.map(nameOf));
  const rest = again().feed(new TopScoreCollector(wanted, distinct)).matches();
  const later = rest.filter((match) => !seen.has(nameOf(match)) && isKept(distinct.groupOf(match)));
  return kept.concat(later).slice(0, wanted);
}
