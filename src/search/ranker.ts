import type { Match, SegmentSearch } from "./collect/segment-search.js";

/** @deprecated Use `search.confirmEach(search.candidates())`. */
export function* allMatches(search: SegmentSearch): Generator<Match> {
  yield* search.confirmEach(search.candidates());
  search.release();
}

/** @deprecated Use `count`. */
export function countMatches(search: SegmentSearch): number {
  const { length } = search.matches();
  search.release();
  return length;
}
