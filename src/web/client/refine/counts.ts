// Asks the server for what the sidebar shows: each range's bounds, and then all counts in one call.
import type { Key } from "../../api/responses.js";
import { ask, type Question } from "../common/api.js";
import { cutsFor } from "./cuts.js";
import { showFacets } from "./facets.js";
import { facetKeys, rangeKeys } from "./keys.js";
import { showRangeCounts } from "./ranges.js";

const MOST_VALUES = 50;

export async function showCounts(question: Question, keys: Key[], signal: AbortSignal): Promise<void> {
  // Without `multiSelect`, the first tick would make a key's other choices vanish.
  const asked = { ...question, multiSelect: true };
  const ranges = await Promise.all(
    rangeKeys(keys).map(async (own) => {
      const bounds = await ask("bounds", { ...asked, key: own.key }, signal);
      return { ...own, bounds, cuts: bounds ? cutsFor(own.kind, bounds) : [] };
    }),
  );
  const cut = ranges.filter(({ cuts }) => cuts.length > 0);
  const facets = facetKeys(keys).map(({ key }) => key);
  const key = [...facets, ...cut.map((own) => own.key)];
  const values = { ...asked, key, ranges: cut.map((own) => `${own.key}=${own.cuts}`), limit: MOST_VALUES };
  const counts = new Map(key.length > 0 ? Object.entries(await ask("facets", values, signal)) : []);
  showFacets(facets.map((name) => [name, counts.get(name) ?? []]));
  for (const own of ranges) showRangeCounts(own, own.bounds, counts.get(own.key) ?? []);
}
