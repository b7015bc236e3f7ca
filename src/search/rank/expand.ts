// Pseudo-relevance feedback: the best hits are taken to be right, and their key words join the query.

import type { Budget } from "../../base/budget.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { type RunOptions, SearchRun } from "../collect/search-run.js";
import { type SearchOptions, settingsOf } from "../options/options.js";
import { Bm25 } from "../score/bm25.js";
import { keyWords } from "./key-words.js";
import { bestMatches } from "./rescore.js";

const HITS = 10;
/** A hit counts as its share of the best score to this power, so one clear answer is not outvoted by weak hits. */
const STEEPNESS = 4;
const WORDS = 20;
/** The added words together weigh this much of what the query's own do. */
const SHARE = 0.5;

/** The options of a run, with the words that `expand` adds. */
export function expanded(snapshot: Snapshot, text: string | null, options: SearchOptions, budget: Budget): RunOptions {
  if (!options.expand || text === null) return options;
  const settings = settingsOf(options);
  // Without the boost, `count` and `search` add the same words.
  const quiet = { ...options, boost: undefined, onNotice: undefined, servesAnother: true };
  const run = new SearchRun(snapshot, text, quiet, budget, settings);
  const hits = bestMatches(run, options, settings, HITS);
  const relevanceOf = (score: number): number => score - (run.query?.floorOf(score) ?? 0);
  const examples = hits.map(({ search, document, score }) => ({
    segment: search.live.segment,
    document,
    weight: Math.min(1, relevanceOf(score) / relevanceOf(hits[0].score) || 1) ** STEEPNESS,
    finders: search.findersFor(document),
  }));
  const share = SHARE * (run.query?.typed.filter(({ isStop }) => !isStop).length ?? 0);
  const words = keyWords(snapshot, new Bm25(snapshot, settings), examples, WORDS, budget);
  return { ...options, added: words.map(({ text, weight }) => ({ text, weight: share * weight })) };
}
