// Completions of a query's last word, from the lexicon. The words before it say which are likely.

import { Budget } from "../../base/budget.js";
import { ForewordError } from "../../base/errors.js";
import { Snapshot } from "../../reader/snapshot.js";
import { SEPARATOR_TIER } from "../../segment/format/layout.js";
import type { Analyzer } from "../../text/analyzer.js";
import type { Hit } from "../highlight/hit.js";
import { type CompleteOptions, checkLimit, type SearchOptions } from "../options/options.js";
import { search } from "../search.js";
import type { KnownWord } from "../terms/entries.js";
import { WordLookup } from "../terms/word-lookup.js";

/** A shorter start stands for so many words that the newest segments must speak for all. */
const SELECTIVE_UNITS = 3;
/** Large segments share all but their rarest words, so those with this many spellings are enough. */
const MOST_SPELLINGS = 1_000_000;
/** The hits of the earlier words that are read for what follows them. */
const CONTEXT_HITS = 20;
const CONTEXT_WORDS = 60;
/** Standing right after the previous word counts as much as being in this many of those hits. */
const FOLLOWER_VOTES = 4;
/** How many completions may turn out to have no hits before the search for more ends. */
const MOST_MISSES = 16;

/** Whole queries, the likeliest first. */
export function complete(snapshot: Snapshot, text: string, options: CompleteOptions): string[] {
  const { limit = 10, where, plain, caseSensitive } = options;
  checkLimit(limit);
  if (typeof text !== "string") throw new ForewordError("BAD_OPTION", "A query must be a string.");
  const { analyzer } = snapshot;
  const spans = analyzer.wordSpans(text);
  const [start, end] = spans.at(-1) ?? [0, -1];
  if (end !== text.length) return [];
  const [before, typed] = [text.slice(0, start), text.slice(start)];
  const budget = new Budget(options);
  const find = (query: string, more: SearchOptions): Hit[] =>
    search(snapshot, query, { where, plain, caseSensitive, all: true, ranking: "bm25", ...more }, budget);

  const source = typed.length < SELECTIVE_UNITS ? newestPart(snapshot) : snapshot;
  const words = completionsOf(typed, source, caseSensitive === true, budget);
  if (spans.length > 1 && words.size > 1) {
    const previous = analyzer.term(text.slice(...spans[spans.length - 2]));
    const hits = find(before, { limit: CONTEXT_HITS, snippetWords: CONTEXT_WORDS, ranking: "default" });
    for (const hit of hits)
      vote(hit, previous, analyzer, (word) => words.get(caseSensitive ? word : analyzer.fold(word)));
  }
  const queries = [...words.values()]
    .sort((a, b) => +a.isRelative - +b.isRelative || b.votes - a.votes || b.documents - a.documents)
    .map(({ text: word }) => before + (caseSensitive ? word : inCaseOf(typed, word)));
  if (spans.length === 1 && before.trim() === "" && where === undefined) return queries.slice(0, limit);

  const useful: string[] = [];
  for (let at = 0; at < queries.length && useful.length < limit && at - useful.length < MOST_MISSES; at++) {
    if (find(queries[at], { limit: 1, snippets: false }).length > 0) useful.push(queries[at]);
  }
  // An earlier word may be misspelled, and without `all` the query still has hits.
  const findsSome = (query: string): boolean => find(query, { limit: 1, snippets: false, all: false }).length > 0;
  return useful.length > 0 || options.all ? useful : queries.slice(0, Math.min(limit, MOST_MISSES)).filter(findsSome);
}

interface Completion extends KnownWord {
  /** It has the typed word's stem, but does not start with it: `baking`, typed in full, is completed to "bake". */
  isRelative: boolean;
  votes: number;
}

/** By their forms. */
function completionsOf(text: string, snapshot: Snapshot, byCase: boolean, budget: Budget): Map<string, Completion> {
  const lookup = new WordLookup(snapshot, false, budget);
  const { scanner } = lookup;
  const start = scanner.formOf(text);
  const typed = { text, match: "stem" } as const;
  const relatives = lookup.entriesOf(typed).filter(({ form }) => !form.startsWith(start));
  const entries = [...scanner.completions(typed).entries, ...relatives];
  const words = scanner.knownWords(
    byCase ? entries.map((entry) => ({ ...entry, form: entry.spelling.text })) : entries,
  );
  budget.spend(words.length);
  return new Map(
    words.map((word) => [word.form, { ...word, isRelative: !scanner.formOf(word.text).startsWith(start), votes: 0 }]),
  );
}

export function newestPart({ segments, analyzer }: Snapshot, spellings = MOST_SPELLINGS): Snapshot {
  let first = segments.length;
  for (let left = spellings; first > 0 && left > 0; )
    left -= segments[--first].segment.header.tierStarts[SEPARATOR_TIER];
  return new Snapshot(segments.slice(first), analyzer);
}

function vote(hit: Hit, previous: string, analyzer: Analyzer, find: (word: string) => Completion | undefined): void {
  const others = Object.values(hit.fieldMatches ?? {}).flat();
  const votes = new Map<Completion, number>();
  for (const text of [hit.title ?? "", hit.snippet?.text ?? "", ...others.map((value) => value.text)]) {
    const words = analyzer.splitWords(text);
    words.forEach((word, at) => {
      const completion = find(word);
      if (!completion) return;
      const follows = at > 0 && analyzer.term(words[at - 1]) === previous;
      votes.set(completion, Math.max(votes.get(completion) ?? 0, follows ? FOLLOWER_VOTES : 1));
    });
  }
  for (const [completion, count] of votes) completion.votes += count;
}

/** What was typed stays, and the rest is in lower case, since AND or NOT would turn into an operator. */
function inCaseOf(typed: string, word: string): string {
  const lower = word.toLowerCase();
  return lower.startsWith(typed.toLowerCase()) ? typed + lower.slice(typed.length) : lower;
}
