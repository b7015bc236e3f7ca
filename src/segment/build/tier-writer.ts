import { type TierLayout, WORD_TIERS } from "../layout.js";
import type { PartBytes } from "../part.js";
import { writePostings } from "../postings/writer.js";
import { type CountedPassages, columnsOf } from "./counts.js";
import type { Numbering } from "./vocabulary.js";

/** What a thread needs to write postings. */
export interface PostingsJob {
  passages: CountedPassages;
  numbering: Pick<Numbering, "termStarts" | "tierTerms">;
  layouts: TierLayout[];
  /** One shared number: the first tier that no thread has taken. */
  nextTier: Int32Array;
}

/** Takes tiers until none is left, and returns their postings by number. */
export async function writeTiers({
  passages,
  numbering,
  layouts,
  nextTier,
}: PostingsJob): Promise<Map<number, PartBytes>> {
  const parts = new Map<number, PartBytes>();
  const take = (): number => Atomics.add(nextTier, 0, 1);
  for (let tier = take(); tier < WORD_TIERS; tier = take()) {
    const cuts = numbering.termStarts.subarray(numbering.tierTerms[tier], numbering.tierTerms[tier + 1] + 1);
    parts.set(tier, await writePostings(columnsOf(passages, tier), cuts, layouts[tier]));
  }
  return parts;
}
