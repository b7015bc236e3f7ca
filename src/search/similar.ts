import { Budget } from "../base/budget.js";
import { quoteId } from "../base/document.js";
import { ForewordError } from "../base/errors.js";
import type { Snapshot } from "../reader/snapshot.js";
import { SearchRun } from "./collect/search-run.js";
import type { Match } from "./collect/segment-search.js";
import { TopScoreCollector } from "./collect/top-scores.js";
import { type Hit, hitOf } from "./highlight/hit.js";
import { type SimilarOptions, settingsOf } from "./options/options.js";
import { keyWords } from "./rank/key-words.js";
import { Bm25 } from "./score/bm25.js";
import { NO_GROUP } from "./values/equal-values.js";

const WORDS = 25;

/** The best matches of a document's key words, without the document itself. */
export function similar(snapshot: Snapshot, id: string, options: SimilarOptions): Hit[] {
  const settings = settingsOf(options);
  const { offset, limit } = settings;
  const budget = new Budget(options);
  const found = snapshot.find(id);
  if (!found) throw new ForewordError("NOT_FOUND", `There is no document with the id ${quoteId(id)}.`);
  const example = { segment: found.live.segment, document: found.document, weight: 1 };
  const words = keyWords(snapshot, new Bm25(snapshot, settings), [example], WORDS, budget);
  const added = words.map(({ text, weight }) => ({ text, weight: weight / words[0].weight }));
  const run = new SearchRun(snapshot, "", { ...options, caseSensitive: false, added }, budget, settings);
  const isItself = ({ search, document }: Match): boolean => search.live === found.live && document === found.document;
  const { distinct } = run;
  const grouping = distinct && {
    limit: distinct.limit,
    groupOf: (match: Match) => (isItself(match) ? NO_GROUP : distinct.groupOf(match)),
  };
  return run
    .feed(new TopScoreCollector(offset + limit + 1, grouping))
    .matches()
    .filter((match) => !isItself(match))
    .slice(offset, offset + limit)
    .map((match) => hitOf(match, settings));
}
