// Which neighbouring segments to write again as one. Only neighbours merge, so documents keep their order.

export interface SegmentLoad {
  /** How near the segment is to full, deleted documents included: 1 is full. */
  fill: number;
  deletedShare: number;
}

/**
 * A segment stays apart only while it is this many times larger than those after it. Each segment repeats the lexicon
 * and adds to every query, so the ratio is high: an index has few segments, at the price of more rewriting.
 */
const RATIO = 8;
/** Below this, about 1,300 words, a segment's fixed costs outweigh its text. */
const NEGLIGIBLE_FILL = 2e-4;
const MAX_DELETED_SHARE = 0.25;

/** The ranges [from, to) of segments to rewrite, last first. */
export function planMerges(segments: SegmentLoad[]): [number, number][] {
  const liveFill = segments.map(({ fill, deletedShare }) => fill * (1 - deletedShare));
  const ranges: [number, number][] = [];
  for (let to = segments.length, from = to - 1; to > 0; to = from--) {
    let fill = liveFill[from];
    while (from > 0 && liveFill[from - 1] < Math.max(RATIO * fill, NEGLIGIBLE_FILL) && liveFill[from - 1] + fill < 1) {
      fill += liveFill[--from];
    }
    if (to - from > 1 || segments[from].deletedShare > MAX_DELETED_SHARE) ranges.push([from, to]);
  }
  return ranges;
}
