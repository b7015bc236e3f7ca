// A document is answered one part at a time, so that a response is small however long the text and however many its
// matches. It is decoded and marked once, and kept for the requests that follow as its reader scrolls.

import type { Index, MatchOptions } from "../../index.js";
import { headingsOfDocument, metadataOf, noSuchDocument, pageStartsOf, urlOfDocument } from "../../inspect/inspect.js";
import { keepingLast } from "./last-answer.js";
import { badParameter } from "./parameters.js";
import type { Described, DocumentPart, Range } from "./responses.js";

export const PART_UNITS = 32_768;

interface Part {
  start: number;
  end: number;
  /** The range of the document's matches that touch it. */
  firstMatch: number;
  endMatch: number;
}

const keptDocument = keepingLast<ReturnType<typeof prepare>>();

function prepare(index: Index, id: string, query: string, options: MatchOptions) {
  const {
    title: [title] = [],
    text: [text],
    ...others
  } = index.highlight(id, query, options) ?? noSuchDocument(id);
  const matching = Object.entries(others)
    .map(([name, values]) => [name, values.filter(({ matches }) => matches.length > 0)] as const)
    .filter(([, values]) => values.length > 0);
  const described: Described = {
    id,
    title: title?.text,
    titleMatches: title?.matches.length ? title.matches : undefined,
    meta: metadataOf(index, id),
    url: urlOfDocument(index, id),
    fieldMatches: matching.length > 0 ? Object.fromEntries(matching) : undefined,
  };
  const [pages, headings] = [pageStartsOf(index, id), headingsOfDocument(index, id)];
  return { described, ...text, pages, headings, parts: cutIntoParts(text.text, text.matches) };
}

export function readDocumentPart(
  index: Index,
  id: string,
  number: number,
  query: string,
  options: MatchOptions,
): DocumentPart {
  const { described, text, matches, parts, pages, headings } = keptDocument(index, [id, query, options], () =>
    prepare(index, id, query, options),
  );
  if (number >= parts.length) throw badParameter("part", `must be from 0 to ${parts.length - 1} for this document`);
  const { start, end, firstMatch, endMatch } = parts[number];
  const ownHeadings = headings
    .filter((own) => own.start >= start && own.start < end)
    .map(({ label, anchor, level, ...own }) => ({
      heading: label,
      anchor,
      level,
      start: own.start - start,
      end: Math.min(own.end, end) - start,
    }));
  return {
    ...described,
    length: text.length,
    parts: parts.map((part) => ({ start: part.start, matches: part.endMatch - part.firstMatch })),
    pages,
    text: text.slice(start, end),
    matches: matches
      .slice(firstMatch, endMatch)
      .map(([from, to]) => [Math.max(from, start) - start, Math.min(to, end) - start]),
    headings: ownHeadings.length > 0 ? ownHeadings : undefined,
  };
}

/** No match is cut, unless it is longer than a part. Even an empty text has a part. */
function cutIntoParts(text: string, matches: Range[]): Part[] {
  const parts: Part[] = [];
  let start = 0;
  let firstMatch = 0;
  do {
    let end = partEnd(text, start);
    let whole = firstMatch;
    while (whole < matches.length && matches[whole][1] <= end) whole++;
    const nextStart = matches[whole]?.[0] ?? end;
    if (nextStart > start) end = Math.min(end, nextStart);
    parts.push({ start, end, firstMatch, endMatch: nextStart < end ? whole + 1 : whole });
    start = end;
    firstMatch = whole;
  } while (start < text.length);
  return parts;
}

/** After a line if one ends in the part's second half, or else after a space, and never within a character. */
function partEnd(text: string, start: number): number {
  const most = start + PART_UNITS;
  if (most >= text.length) return text.length;
  const least = most - PART_UNITS / 2;
  const tail = text.slice(least, most);
  const afterBreak = tail.lastIndexOf("\n") + 1 || tail.lastIndexOf(" ") + 1;
  if (afterBreak > 0) return least + afterBreak;
  return /[\ud800-\udbff]/.test(text[most - 1]) ? most - 1 : most;
}
