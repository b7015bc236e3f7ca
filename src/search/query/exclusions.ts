// A minus sign may be meant as text, as in `git rebase -i`. These say what became of it, and how to search for it.
import { group, type Query } from "./query.js";

export interface Exclusion {
  /** With its sign. */
  typed: string;
  query: Query;
}

/** Matches the documents that `query` would have, were it not for what `exclusion` excludes. */
export function removedBy(exclusion: Exclusion, query: Query): Query {
  return group({ must: [withoutExclusions(query), exclusion.query], not: [query] });
}

function withoutExclusions(query: Query): Query {
  if (query.type !== "group") return query;
  return group({ must: query.must.map(withoutExclusions), should: query.should.map(withoutExclusions) });
}

export function removalNotice(exclusion: Exclusion): string {
  return `${exclusion.typed} excluded some documents. To search for it instead, put it in quotes: ${quoted(exclusion)}`;
}

export function onlyExcludesNotice(exclusion: Exclusion): string {
  const advice = `Add a word to look for, or to search for ${exclusion.typed} itself, put it in quotes`;
  return `The query only excludes. ${advice}: ${quoted(exclusion)}`;
}

function quoted({ typed }: Exclusion): string {
  return `"${typed.replace(/["“”„«»]/g, "")}"`;
}
