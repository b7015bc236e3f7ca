import type { Metadata } from "../../base/document.js";
import { bodyStart, pageAt } from "../../base/file-facts.js";
import type { Field, Fields } from "../../segment/decode/field.js";
import type { Match } from "../collect/segment-search.js";
import { type Finder, occursIn } from "../match/matcher.js";
import type { Settings } from "../options/options.js";
import { makeSnippet, type Snippet } from "./snippet.js";
import { type MarkedFields, markField, markFields } from "./spans.js";

/** A document that matches a query. */
export interface Hit<Meta = Metadata> {
  id: string;
  /** Higher is better. Without a query it is 0. */
  score: number;
  title?: string;
  /** The [from, to) of each match in `title`. Present with snippets, if the title has a match. */
  titleMatches?: [number, number][];
  /** The values of other fields that have a match, by field. Present with snippets, if there are any. */
  fieldMatches?: MarkedFields;
  meta?: Meta;
  snippet?: Snippet;
}

export function hitOf(match: Match, { snippets, snippetWords }: Settings): Hit {
  const { segment } = match.search.live;
  const hit: Hit = { id: segment.ids.of(match.document), score: match.score };
  const meta = segment.metas.of(match.document);
  if (!snippets) {
    const title = segment.lengths.table.isTextAlone(match.document) ? undefined : fieldsOf(match).title;
    if (title) hit.title = title.text();
    if (meta) hit.meta = meta;
    return hit;
  }
  const fields = fieldsOf(match);
  const finders = match.search.findersFor(match.document);
  addMarks(hit, finders, fields);
  if (meta) hit.meta = meta;
  hit.snippet = snippetOf(hit, finders, fields.text, snippetWords, segment.origins.of(match.document));
  return hit;
}

function fieldsOf({ fields, search, document }: Match): Fields {
  return fields ?? search.live.segment.fields(document);
}

function addMarks(hit: Hit, finders: Finder[], { title, all }: Fields): void {
  if (title) {
    const marked = markField(finders, title);
    hit.title = marked.text;
    if (marked.matches.length > 0) hit.titleMatches = marked.matches;
  }
  const matched = all.slice(title ? 1 : 0, -1).filter((field) => finders.some((finder) => occursIn(finder, field)));
  if (matched.length > 0) hit.fieldMatches = markFields(finders, matched);
}

/** Front matter is shown only if nothing else says why the document is a hit. */
function snippetOf(hit: Hit, finders: Finder[], text: Field, words: number, origin: Metadata | undefined): Snippet {
  const body = bodyStart(origin);
  let snippet = makeSnippet(finders, text, words, body);
  if (body > 0 && snippet.matches.length === 0 && !hit.titleMatches && !hit.fieldMatches) {
    const anywhere = makeSnippet(finders, text, words);
    if (anywhere.matches.length > 0) snippet = anywhere;
  }
  const page = pageAt(origin, snippet.start + (snippet.matches[0]?.[0] ?? 0));
  return page === undefined ? snippet : { ...snippet, page };
}
