import type { Metadata } from "../document.js";
import type { Snapshot } from "../segment/snapshot.js";
import { Bm25, type Bm25Parameters, DEFAULT_BM25 } from "./bm25.js";
import { compileFilter } from "./filter.js";
import { compile } from "./match/compile.js";
import { type MatchOptions, type SearchOptions, type Settings, settingsOf } from "./options.js";
import { parseQuery } from "./query/parser.js";
import { countMatches, type Match, Ranker, type SegmentSearch } from "./ranker.js";
import { makeSnippet, type Snippet } from "./snippet.js";
import { markField } from "./spans.js";
import { WordLookup } from "./word-lookup.js";

/** A document that matches a query. */
export interface Hit {
  id: string;
  /** BM25; higher is better. */
  score: number;
  title?: string;
  /** The [from, to) of each match in `title`. Present with snippets, if the title has a match. */
  titleMatches?: [number, number][];
  meta?: Metadata;
  snippet?: Snippet;
}

/** The query at work on each segment in turn. */
export function* segmentSearches(
  snapshot: Snapshot,
  text: string,
  options: MatchOptions,
  parameters: Bm25Parameters = DEFAULT_BM25,
): Generator<SegmentSearch> {
  const filter = compileFilter(options.where);
  const query = parseQuery(text, snapshot.analyzer, options);
  if (!query) return;
  const matcherFor = compile(query, new WordLookup(snapshot, options.caseSensitive === true));
  const bm25 = new Bm25(snapshot, parameters);
  for (let number = 0; number < snapshot.segments.length; number++) {
    const live = snapshot.segments[number];
    yield { live, number, matcher: matcherFor({ live, number, bm25 }), filter };
  }
}

export function search(snapshot: Snapshot, text: string, options: SearchOptions): Hit[] {
  const settings = settingsOf(options);
  const ranker = new Ranker(settings.offset + settings.limit);
  for (const segment of segmentSearches(snapshot, text, options, settings)) if (settings.limit > 0) ranker.add(segment);
  return ranker
    .best()
    .slice(settings.offset)
    .map((match) => hitOf(match, settings));
}

export function count(snapshot: Snapshot, text: string, options: MatchOptions): number {
  let total = 0;
  for (const segment of segmentSearches(snapshot, text, options)) total += countMatches(segment);
  return total;
}

function hitOf(match: Match, { snippets, snippetWords }: Settings): Hit {
  const { segment } = match.search.live;
  const { title, text } = match.fields ?? segment.fields(match.document);
  const finders = snippets ? match.search.matcher.finders() : [];
  const hit: Hit = { id: segment.ids.of(match.document), score: match.score };
  if (title) {
    const marked = markField(finders, title);
    hit.title = marked.text;
    if (marked.matches.length > 0) hit.titleMatches = marked.matches;
  }
  const meta = segment.metas.of(match.document);
  if (meta) hit.meta = meta;
  if (snippets) hit.snippet = makeSnippet(finders, text, snippetWords);
  return hit;
}
