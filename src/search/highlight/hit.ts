import type { Metadata } from "../../base/document.js";
import { shortTitle } from "../../base/file-facts.js";
import { urlOf } from "../../base/links.js";
import type { Fields } from "../../segment/decode/field-value.js";
import type { Match } from "../collect/segment-search.js";
import { type Finder, occursIn } from "../match/matcher.js";
import type { Settings } from "../options/options.js";
import type { RankedMatch } from "../rank/by-section.js";
import type { Section } from "../sections/sections.js";
import { snippetAndSection } from "./locate.js";
import type { Snippet } from "./snippet.js";
import { type MarkedFields, markField, markFields } from "./spans.js";

/** A document that matches a query. */
export interface Hit<Meta = Metadata> {
  id: string;
  /** Higher is better. Without a query it is 0. */
  score: number;
  /** A web page's title comes without the name of its site. */
  title?: string;
  /** The [from, to) of each match in `title`. Present with snippets, if the title has a match. */
  titleMatches?: [number, number][];
  /** The values of other fields that have a match, by field. Present with snippets, if there are any. */
  fieldMatches?: MarkedFields;
  meta?: Meta;
  snippet?: Snippet;
  /** The heading above the snippet, if there is one. */
  section?: Section;
  /** Where the original is, with the snippet's `#anchor` or `#page=N`. It is relative, or of http, https or file. */
  url?: string;
}

export function hitOf(match: RankedMatch, { snippets, snippetWords, fileUrls }: Settings): Hit {
  const { search, document } = match;
  const { segment } = search.live;
  const hit: Hit = { id: segment.ids.of(document), score: match.score };
  const meta = segment.metas.of(document);
  // Parsing origins that say nothing of a link or a title would slow a search for ids alone.
  const isOriginWanted = snippets || fileUrls || /"(base|siteAt)":/.test(segment.origins.json(document));
  const origin = isOriginWanted ? segment.origins.of(document) : undefined;
  if (snippets) {
    const fields = fieldsOf(match);
    const finders = search.findersFor(document);
    addMarks(hit, finders, fields, origin);
    if (meta) hit.meta = meta;
    const isExplained = hit.titleMatches !== undefined || hit.fieldMatches !== undefined;
    Object.assign(hit, snippetAndSection({ ...match, fields }, finders, origin, snippetWords, isExplained));
  } else {
    const title = segment.lengths.table.isTextAlone(document) ? undefined : fieldsOf(match).title;
    if (title) hit.title = shortTitle(origin, title.text());
    if (meta) hit.meta = meta;
  }
  const url = urlOf({ id: hit.id, meta, origin }, { fileUrls, anchor: hit.section?.anchor, page: hit.snippet?.page });
  if (url !== undefined) hit.url = url;
  return hit;
}

function fieldsOf({ fields, search, document }: Match): Fields {
  return fields ?? search.live.segment.fields(document);
}

function addMarks(hit: Hit, finders: Finder[], { title, all }: Fields, origin: Metadata | undefined): void {
  if (title) {
    const marked = markField(finders, title);
    const text = shortTitle(origin, marked.text);
    const matches = marked.matches.filter(([, to]) => to <= text.length);
    hit.title = text;
    if (matches.length > 0) hit.titleMatches = matches;
  }
  const matched = all.slice(title ? 1 : 0, -1).filter((field) => finders.some((finder) => occursIn(finder, field)));
  if (matched.length > 0) hit.fieldMatches = markFields(finders, matched);
}
