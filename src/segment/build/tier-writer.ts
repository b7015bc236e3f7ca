import { countingUp } from "../../coding/arrays.js";
import { SEPARATOR_TIER, TIERS, type TierLayout } from "../layout.js";
import type { PartBytes } from "../part.js";
import { writePostings } from "../postings/writer.js";
import { type CountedPassages, columnsOf } from "./counts.js";
import type { Numbering } from "./vocabulary.js";

/** What a thread needs to write postings. */
export interface PostingsJob {
  passages: CountedPassages;
  numbering: Pick<Numbering, "termStarts" | "tierTerms" | "tierStarts">;
  layouts: TierLayout[];
  /** One shared number: the first tier that no thread has taken. */
  nextTier: Int32Array;
}

/** Takes tiers until none is left, and returns their postings by number. */
export function writeTiers({ passages, numbering, layouts, nextTier }: PostingsJob): Map<number, PartBytes> {
  const parts = new Map<number, PartBytes>();
  const take = (): number => Atomics.add(nextTier, 0, 1);
  for (let tier = take(); tier < TIERS; tier = take()) {
    parts.set(tier, writePostings(columnsOf(passages, tier), sliceCuts(numbering, tier), layouts[tier]));
  }
  return parts;
}

function sliceCuts({ termStarts, tierTerms, tierStarts }: PostingsJob["numbering"], tier: number): Int32Array {
  if (tier !== SEPARATOR_TIER) return termStarts.subarray(tierTerms[tier], tierTerms[tier + 1] + 1);
  return countingUp(tierStarts[TIERS] - tierStarts[tier] + 1, tierStarts[tier]);
}
