import type { Snapshot } from "../segment/snapshot.js";
import { SearchRun } from "./collect/search-run.js";
import type { SegmentSearch } from "./collect/segment-search.js";
import type { MatchOptions } from "./options.js";

/** @deprecated Use `new SearchRun(...).searches`. */
export function segmentSearches(snapshot: Snapshot, text: string, options: MatchOptions): SegmentSearch[] {
  return new SearchRun(snapshot, text, options).searches;
}
