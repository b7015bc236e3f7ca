// Counting a phrase decodes every candidate, which can take a second. The server has one thread, so the count goes in
// slices, between which the next keystroke's search is answered and a count that nobody waits for is dropped.
import { setImmediate } from "node:timers/promises";
import type { MatchOptions } from "../search/options.js";
import { allMatches, countMatches } from "../search/ranker.js";
import { count } from "../search/search.js";
import { segmentSearches } from "../search/segment-search.js";
import type { Snapshot } from "../segment/snapshot.js";
import type { ServedIndex } from "./served-index.js";

const SLICE_MS = 8;

export async function patientCount(
  index: ServedIndex,
  query: string,
  options: MatchOptions,
  signal: AbortSignal,
): Promise<number> {
  const begunOn = index.current().read((snapshot) => snapshot);
  const steps = countInSlices(begunOn, query, options);
  for (;;) {
    // The lock is not held between slices. After a commit the count starts again, and then runs to its end.
    const total = index
      .current()
      .read((snapshot) => (snapshot === begunOn ? steps.next().value : count(snapshot, query, options)));
    if (total !== undefined) return total;
    await setImmediate();
    signal.throwIfAborted();
  }
}

function* countInSlices(snapshot: Snapshot, query: string, options: MatchOptions): Generator<undefined, number> {
  let total = 0;
  let sliceEnd = performance.now() + SLICE_MS;
  for (const search of segmentSearches(snapshot, query, options)) {
    if (search.matcher.certain) {
      total += countMatches(search);
      continue;
    }
    for (const _ of allMatches(search)) {
      total++;
      if (performance.now() < sliceEnd) continue;
      yield;
      sliceEnd = performance.now() + SLICE_MS;
    }
  }
  return total;
}
