// What a query means, once its syntax is gone.

/** The limits of its text. Those of its work are in budget.ts. */
export const QUERY_LIMITS = {
  /** In UTF-16 units. */
  length: 32_768,
  nesting: 100,
} as const;

export interface Word {
  /** As typed. */
  text: string;
  /**
   * "any" is by stem, and also where the text has the word split or inside camelCase. "spelling" folds case and
   * accents, and "exact" does not.
   */
  match: "any" | "stem" | "spelling" | "exact" | "prefix" | "fuzzy";
  /** For a fuzzy word. */
  edits?: number;
  /** Its offset in the query's text, if it stands there. */
  start?: number;
  /** Typed in capitals among words that are not, as IT is in "IT budget". */
  isAcronym?: boolean;
}

/** Adjacent words in order. */
export interface WordReading {
  words: Word[];
  /** Whether at most one character may stand between two of them. */
  isTight?: boolean;
}

/** A word on its own is a phrase of one. */
export interface Phrase extends WordReading {
  type: "phrase";
  /** The only field in which it counts. */
  field?: string;
  /** Other ways to write what was typed, such as wifi for Wi-Fi. The best one that a document has counts. */
  readings?: WordReading[];
  /** 1 by default. */
  weight?: number;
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

/** The phrases that a query looks for, as opposed to those it excludes. */
export function soughtPhrases(query: Query, found = new Set<Phrase>()): Set<Phrase> {
  if (query.type === "phrase") return found.add(query);
  const parts = query.type === "near" ? [query.left, query.right] : [...query.must, ...query.should];
  for (const part of parts) soughtPhrases(part, found);
  return found;
}

export function seeksSomething(query: Query): boolean {
  return query.type !== "group" || query.must.some(seeksSomething) || query.should.some(seeksSomething);
}
