import type { MatchOptions } from "../options/options.js";
import { removalNotice } from "../query/exclusions.js";
import { SearchRun } from "./search-run.js";

/** Each exclusion takes a search of its own, and a query with more of them was written by someone who knows the syntax. */
const MOST_EXCLUSIONS = 4;
/** A notice must not cost far more than the search did, so it gives up on a phrase that is this seldom where its words are. */
const MOST_CANDIDATES = 500;

/** Tells `onNotice`, if it is given, of each exclusion that took documents away. */
export function noticeExclusions(run: SearchRun, text: string | null, options: MatchOptions): void {
  const { query, snapshot, budget } = run;
  const { onNotice } = options;
  if (!onNotice || !query) return;
  query.exclusions.slice(0, MOST_EXCLUSIONS).forEach((exclusion, removedBy) => {
    const removed = new SearchRun(snapshot, text, { ...options, servesAnother: true, removedBy }, budget);
    if (findsAny(removed)) onNotice(removalNotice(exclusion));
  });
}

function findsAny({ searches }: SearchRun): boolean {
  let left = MOST_CANDIDATES;
  return searches.some((search) => {
    if (left === 0) return false;
    const { documents, scores, length } = search.candidates();
    let isFound = false;
    for (let at = 0; at < length && left > 0 && !isFound; at++, left--) {
      isFound = search.confirm(documents[at], scores[at]) !== undefined;
    }
    search.release();
    return isFound;
  });
}
