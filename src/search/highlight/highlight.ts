import { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { SearchRun } from "../collect/search-run.js";
import type { MatchOptions } from "../options/options.js";
import { expanded } from "../rank/expand.js";
import { type MarkedFields, markFields } from "./spans.js";

/** Every searched value of a document, with every match of a query in it. Undefined for an unknown id. */
export function highlight(
  snapshot: Snapshot,
  id: string,
  query: string,
  options: MatchOptions,
): MarkedFields | undefined {
  const found = snapshot.find(id);
  if (!found) return undefined;
  const budget = new Budget(options);
  const { searches } = new SearchRun(snapshot, query, expanded(snapshot, query, options, budget), budget);
  const finders = searches.find(({ live }) => live === found.live)?.findersFor(found.document) ?? [];
  return markFields(finders, found.live.segment.fields(found.document).all);
}
