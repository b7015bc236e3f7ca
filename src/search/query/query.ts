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
   * accents, and "exact" does not. A "listed" word brings its own entries of the lexicon.
   */
  match: "any" | "stem" | "spelling" | "exact" | "prefix" | "wildcard" | "fuzzy" | "listed";
  /** For a fuzzy word. */
  edits?: number;
  /** Its offset in the query's text, if it stands there. */
  start?: number;
  /** Typed in capitals among words that are not, as IT is in "IT budget". */
  isAcronym?: boolean;
  /** What the text must have between the previous word of a phrase and this one. By default, anything. */
  gap?: RegExp;
}

/** What was typed outside quotes, from one space to the next. The text may have it in other ways. */
export interface BareWord {
  text: string;
  /** Its offset in the query's text. */
  start: number;
  /** As the tokenizer splits it. */
  words: Word[];
  /** A "run" of a script without spaces is searched both whole and as its pieces. A "pattern" has a star or a tilde. */
  kind: "word" | "run" | "pattern";
  isExcluded: boolean;
  isUnfinished: boolean;
  /** Its neighbours, if only white space parts them. */
  previous?: BareWord;
  next?: BareWord;
}

/** Adjacent words in order. A word on its own is a phrase of one. */
export interface Phrase {
  type: "phrase";
  words: Word[];
  /** The only field in which it counts. */
  field?: string;
  /** 1 by default. */
  weight?: number;
  bare?: BareWord;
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

/** Where it ends in the query's text. */
export function endOf({ start = 0, text }: Word): number {
  return start + text.length;
}

export function textOf(words: Word[]): string {
  return words.map(({ text }) => text).join("");
}

/** Shorter parts are initials and abbreviations, and their stems are those of other words: us and use. */
const LEAST_STEMMED_UNITS = 3;

/** The words that find a bare word with these parts. `gap` is what may stand between them. */
export function wordsFor(parts: string[], gap?: RegExp): Word[] {
  const matchOf = (text: string): Word["match"] =>
    parts.length === 1 ? "any" : text.length < LEAST_STEMMED_UNITS ? "spelling" : "stem";
  return parts.map((text) => ({ text, match: matchOf(text), start: undefined, gap }));
}
