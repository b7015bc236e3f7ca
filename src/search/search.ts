import type { Metadata } from "../document.js";
import type { Snapshot } from "../segment/snapshot.js";
import { type MatchOptions, type SearchOptions, type Settings, settingsOf } from "./options.js";
import { countMatches, type Match, Ranker } from "./ranker.js";
import { segmentSearches } from "./segment-search.js";
import { makeSnippet, type Snippet } from "./snippet.js";
import { markField } from "./spans.js";

/** With more of both than this, reading each hit's postings again costs less than keeping them all. */
const KEPT_SEGMENTS = 3;
const KEPT_DOCUMENTS = 100_000;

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

export function search(snapshot: Snapshot, text: string, options: SearchOptions): Hit[] {
  const settings = settingsOf(options);
  const ranker = new Ranker(settings.offset + settings.limit);
  const searches = segmentSearches(snapshot, text, options, settings);
  if (settings.limit === 0) return [];
  for (const segment of searches) {
    ranker.add(segment);
    if (searches.length > KEPT_SEGMENTS && segment.documentsOfWords > KEPT_DOCUMENTS) segment.release();
  }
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
  const finders = snippets ? match.search.findersFor(match.document) : [];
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
