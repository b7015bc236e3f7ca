// What a query means, once its syntax is gone.

export const QUERY_LIMITS = {
  /** In UTF-16 units. */
  length: 32_768,
  nesting: 100,
  /** Each takes a pass over the lexicon. */
  fuzzyWords: 32,
  /** The different words that all prefixes and fuzzy words together may stand for. */
  expansions: 100_000,
  /** The pairs that all NEARs together may stand for. */
  nearPairs: 1024,
} as const;

export interface Word {
  /** As typed. */
  text: string;
  match: "stem" | "spelling" | "prefix" | "fuzzy";
  /** For a fuzzy word. */
  edits?: number;
}

/** Adjacent words in order. A word on its own is a phrase of one. */
export interface Phrase {
  type: "phrase";
  words: Word[];
  titleOnly: boolean;
}

/** Two phrases in either order, with at most `distance` words between them. */
export interface Near {
  type: "near";
  left: Phrase;
  right: Phrase;
  distance: number;
}

/** Matches with all of `must` and none of `not`. Without any `must`, one of `should` is needed, if there are any. */
export interface Group {
  type: "group";
  must: Query[];
  should: Query[];
  not: Query[];
}

export type Query = Phrase | Near | Group;

export function group(parts: Partial<Omit<Group, "type">>): Group {
  return { type: "group", must: [], should: [], not: [], ...parts };
}

/** The words that a query looks for, as opposed to those it excludes. */
export function soughtWords(query: Query): Word[] {
  if (query.type === "phrase") return query.words;
  return (query.type === "near" ? [query.left, query.right] : [...query.must, ...query.should]).flatMap(soughtWords);
}

export function seeksSomething(query: Query): boolean {
  return query.type !== "group" || query.must.some(seeksSomething) || query.should.some(seeksSomething);
}
