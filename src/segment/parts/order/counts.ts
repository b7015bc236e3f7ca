import { createForwardTree } from "../../../coding/forward-tree.js";
import { MAX_PASSAGE_WORDS } from "../../format/layout.js";
import type { PassageCounts } from "../postings/reader.js";

/** The tree of whichever passage is being coded. There is only one, so that V8 compiles its arrays into the code. */
export const tree = createForwardTree(MAX_PASSAGE_WORDS + 1);

export function emptyCounts(): PassageCounts {
  return { symbols: new Int32Array(MAX_PASSAGE_WORDS + 1), counts: new Uint32Array(MAX_PASSAGE_WORDS + 1), size: 0 };
}

export function totalOf({ counts, size }: PassageCounts): number {
  let total = 0;
  for (let at = 0; at < size; at++) total += counts[at];
  return total;
}

/** A passage whose words are known. */
export interface RankedPassage {
  counts: PassageCounts;
  /** Each word's place among the counts. */
  ranks: Uint8Array;
  length: number;
  /** What stands before each word and after the last: a separator's symbol, or IMPLIED. */
  gaps: Int32Array;
  startsField: boolean;
  endsField: boolean;
}

export function emptyPassage(): RankedPassage {
  return {
    counts: emptyCounts(),
    ranks: new Uint8Array(MAX_PASSAGE_WORDS),
    length: 0,
    gaps: new Int32Array(MAX_PASSAGE_WORDS + 1),
    startsField: false,
    endsField: false,
  };
}
