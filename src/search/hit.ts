import type { Metadata } from "../document.js";
import type { Match } from "./collect/segment-search.js";
import type { Settings } from "./options.js";
import { makeSnippet, type Snippet } from "./snippet.js";
import { markField } from "./spans.js";

/** A document that matches a query. */
export interface Hit<Meta = Metadata> {
  id: string;
  /** Higher is better. Without a query it is 0. */
  score: number;
  title?: string;
  /** The [from, to) of each match in `title`. Present with snippets, if the title has a match. */
  titleMatches?: [number, number][];
  meta?: Meta;
  snippet?: Snippet;
}

export function hitOf(match: Match, { snippets, snippetWords }: Settings): Hit {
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
