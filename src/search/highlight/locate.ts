// Chooses the place in a document that a hit shows and leads to.
import type { Metadata } from "../../base/document.js";
import { bodyStart, pageAt } from "../../base/file-facts.js";
import type { Fields } from "../../segment/decode/field-value.js";
import type { Finder } from "../match/matcher.js";
import type { RankedMatch } from "../rank/by-section.js";
import { type Section, sectionsOf } from "../sections/sections.js";
import { TextMap } from "../sections/text-map.js";
import type { Scope } from "./scope.js";
import { makeSnippet, type Snippet } from "./snippet.js";

/** `isExplained` is true if the title or another field shows why the document is a hit. */
export function snippetAndSection(
  { search, document, fields, best, verbatimAt }: RankedMatch & { fields: Fields },
  finders: Finder[],
  origin: Metadata | undefined,
  words: number,
  isExplained: boolean,
): { snippet: Snippet; section?: Section } {
  const { segment } = search.live;
  const sections = sectionsOf(segment, document);
  const map = new TextMap(segment, fields.text);
  const from = bodyStart(origin);
  const body: Scope = { from, skipped: sections?.contents, sections };
  const within = (scope: Scope): Snippet => makeSnippet(finders, map, words, scope);
  const ifMatching = (scope: Scope): Snippet | undefined => [within(scope)].find(({ matches }) => matches.length > 0);

  if (sections && best?.isNamed) {
    const [start, end] = [sections.starts[best.section], sections.starts[best.section + 1]];
    const opening = within({ ...body, at: Math.max(from, start) });
    // An entry of a PDF's outline may not be in the text, and a heading may have a phrase's words in another order.
    const isClear = opening.matches.length > 0 || isExplained;
    const snippet = isClear ? opening : ifMatching({ ...body, from: Math.max(from, start), to: end });
    // A snippet skips the title, and may then be under the next heading.
    const section = sections.describe(start < from ? sections.at((snippet ?? opening).start) : best.section);
    if (snippet || best.isVerbatim) return located(snippet ?? opening, origin, section);
  }
  let snippet: Snippet | undefined;
  if (verbatimAt !== undefined && verbatimAt >= from && !sections?.isInContents(verbatimAt)) {
    snippet = ifMatching({ ...body, at: verbatimAt });
  } else if (sections && best) {
    // Postings do not say which of the sections in a passage has a word, so those beside the best get their chance.
    const [first, last] = [best.section, best.section + 1].map((section) => map.passageAt(sections.starts[section]));
    snippet = ifMatching({ ...body, from: Math.max(from, map.offsetOf(first)), to: map.offsetOf(last + 1) });
  }
  snippet ??= within(body);
  // Front matter or a table of contents is shown only if nothing else says why the document is a hit.
  if (snippet.matches.length === 0 && !isExplained && (from > 0 || sections?.contents.length)) {
    snippet = ifMatching({ sections }) ?? snippet;
  }
  return located(snippet, origin, sections?.describe(sections.at(focusOf(snippet))));
}

/** The snippet with its page. */
export function located(
  snippet: Snippet,
  origin: Metadata | undefined,
  section: Section | undefined,
): { snippet: Snippet; section?: Section } {
  const page = pageAt(origin, focusOf(snippet));
  return { snippet: page === undefined ? snippet : { ...snippet, page }, ...(section && { section }) };
}

function focusOf({ start, matches }: Snippet): number {
  return start + (matches[0]?.[0] ?? 0);
}
