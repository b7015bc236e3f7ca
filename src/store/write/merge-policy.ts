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
/** Small segments cost a query little, and rewriting them less often makes a small write quicker. */
const SMALL_RATIO = 2;
const SMALL_FILL = 0.01;
const MAX_DELETED_SHARE = 0.25;

function joins(earlier: number, later: number): boolean {
  return earlier < (earlier < SMALL_FILL ? SMALL_RATIO : RATIO) * later && earlier + later < 1;
}

/** The ranges [from, to) of segments to rewrite, last first. */
export function planMerges(segments: SegmentLoad[]): [number, number][] {
  const liveFill = segments.map(({ fill, deletedShare }) => fill * (1 - deletedShare));
  const ranges: [number, number][] = [];
  for (let to = segments.length, from = to - 1; to > 0; to = from--) {
    let fill = liveFill[from];
    while (from > 0 && joins(liveFill[from - 1], fill)) fill += liveFill[--from];
    if (to - from > 1 || segments[from].deletedShare > MAX_DELETED_SHARE) ranges.push([from, to]);
  }
  return ranges;
}
