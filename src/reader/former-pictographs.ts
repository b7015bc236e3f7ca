// Format 1 cut words by the running Node's Unicode tables, and does not say which they were. Its lexicon shows it.

import type { Segment } from "../segment/segment.js";
import { FORMER_PICTOGRAPH } from "../text/unicode/characters.js";

/** Where those signs sort: among the symbols, and among the emoji. */
const RANGES = [
  ["\u2388", "\u2768"],
  ["\u{1f000}", "\u{1fb00}"],
];

const known = new WeakMap<Segment, boolean>();

/** Whether a segment has signs such as ★ among its words. Where it has none, they are separators. */
export function hasFormerPictographs(segment: Segment): boolean {
  const has =
    known.get(segment) ??
    RANGES.some(([from, to]) =>
      [...segment.lexicon.termsAround(from, to)].some(({ key }) => FORMER_PICTOGRAPH.has(key.codePointAt(0) ?? 0)),
    );
  known.set(segment, has);
  return has;
}
