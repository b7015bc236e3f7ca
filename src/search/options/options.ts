import { isPlainObject } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { type Bm25Parameters, DEFAULT_BM25 } from "../score/bm25.js";
import type { Where } from "../where/where.js";

/** What decides which documents match. */
export interface MatchOptions {
  /** Requires every word, instead of ranking by whichever are there. */
  all?: boolean;
  /** Reads the query as words alone, without operators or quotes. */
  plain?: boolean;
  /** Matches words exactly as spelled: case and accents count, and nothing is stemmed. */
  caseSensitive?: boolean;
  /** The last word may be unfinished, unless a space follows it. Documents with all the words come first. */
  typing?: boolean;
  /** Words may be misspelled. The word as typed ranks first. */
  typos?: boolean;
  /** Adds words from the best hits to the query, so that documents that put it another way are found too. */
  expand?: boolean;
  /** Only documents whose metadata meets these conditions. */
  where?: Where;
  /** At most one hit for each value of a key, or `limit` of them. Documents without the key stand alone. */
  distinct?: string | { key: string; limit?: number };
  /** Past this many milliseconds the call throws the code TIMEOUT. There is no limit by default. */
  timeoutMs?: number;
  /** The call throws the code TIMEOUT once `aborted` is true. Calls are synchronous, so another thread must set it. */
  signal?: { readonly aborted: boolean };
  /**
   * Gets a sentence for the user when results may surprise, as when no document has a key or its dates are ambiguous.
   * Without it, each such notice about a key is a process warning, once.
   */
  onNotice?: (message: string) => void;
}

/** Which documents' values are looked at. */
export interface BoundsOptions extends MatchOptions {
  /** Takes each key without the conditions on that key alone, as a sidebar's checkboxes and sliders need. */
  multiSelect?: boolean;
}

/** Which documents are counted, and how many values come back. */
export interface FacetOptions extends BoundsOptions {
  /** How many values to return for each key: 10 by default. `Infinity` returns all. */
  limit?: number;
  /** Cuts for a key. Its counts are then those of the ranges between them, in order. */
  ranges?: { [key: string]: readonly (number | string | Date)[] };
}

/** Which documents to remove. */
export interface RemoveOptions extends Pick<MatchOptions, "onNotice"> {
  /** At least one condition. */
  where: Where;
}

/** What matches, how it is ranked, and which page of it comes back. */
export interface SearchOptions extends MatchOptions {
  /**
   * A key or several to order by, in place of the score; `"-price"` descends. Documents without the key come last. Ties
   * go by score, and then in the order added.
   */
  sort?: string | readonly string[];
  /** Keys with numbers or dates, and their weights. Larger or later is better; a negative weight turns that round. */
  boost?: { [key: string]: number };
  /** Gives a file that has no other address a `file:` URL, which shows its local path. */
  fileUrls?: boolean;
  /** How many hits to return: 10 by default. `Infinity` returns all. */
  limit?: number;
  /** How many of the best hits to skip, for paging. */
  offset?: number;
  /** Whether hits have snippets: true by default. */
  snippets?: boolean;
  /** About how many words a snippet has: 30 by default. */
  snippetWords?: number;
  /** BM25's k1, which says how much a repeated word adds: 1.2 by default. */
  k1?: number;
  /** BM25's b, from 0 to 1, which says how much a document's length counts against it: 0.75 by default. */
  b?: number;
  /** How many times a word of the title counts: 2, unless the index's `fields` say otherwise. */
  titleWeight?: number;
  /** "bm25" gives plain BM25. The default weighs fields apart, and favours words as typed and side by side. */
  ranking?: "default" | "bm25";
}

/** Which of the documents like one come back. */
export type SimilarOptions = Omit<
  SearchOptions,
  "all" | "plain" | "caseSensitive" | "typing" | "typos" | "expand" | "sort"
>;

/** Which completions come back. */
export interface CompleteOptions extends Omit<MatchOptions, "expand"> {
  /** How many to return: 10 by default. */
  limit?: number;
}

export interface Settings extends Bm25Parameters {
  sort: string[];
  limit: number;
  offset: number;
  snippets: boolean;
  snippetWords: number;
  fileUrls: boolean;
}

/** Large enough for any use, and small enough that no score overflows. */
const MAX_PARAMETER = 1e6;

export function settingsOf(options: SearchOptions): Settings {
  const { limit = 10, offset = 0, snippets = true, snippetWords = 30 } = options;
  const { k1 = DEFAULT_BM25.k1, b = DEFAULT_BM25.b, titleWeight } = options;
  const ranking = options.ranking ?? "default";
  checkLimit(limit);
  checkWhole("offset", offset, 0);
  checkWhole("snippetWords", snippetWords, 1);
  checkRange("k1", k1, MAX_PARAMETER);
  checkRange("b", b, 1);
  if (titleWeight !== undefined) checkRange("titleWeight", titleWeight, MAX_PARAMETER);
  if (ranking !== "default" && ranking !== "bm25") {
    throw new ForewordError("BAD_OPTION", `ranking must be "default" or "bm25", not ${String(ranking)}.`);
  }
  const sort = options.sort ? keysOf("sort", options.sort) : [];
  return {
    sort,
    limit,
    offset,
    snippets,
    snippetWords,
    k1,
    b,
    titleWeight,
    ranking,
    fileUrls: options.fileUrls === true,
  };
}

/** As elsewhere, null is as good as no value. */
export function checkMatchOptions({ timeoutMs, signal, onNotice }: MatchOptions): void {
  checkRange("timeoutMs", timeoutMs ?? 0, Number.POSITIVE_INFINITY);
  if (signal && typeof signal !== "object") {
    throw new ForewordError("BAD_OPTION", "signal must be an AbortSignal.");
  }
  if (onNotice && typeof onNotice !== "function") {
    throw new ForewordError("BAD_OPTION", "onNotice must be a function.");
  }
}

/** One key or a list of them, without repeats. */
export function keysOf(name: string, given: string | readonly string[]): string[] {
  const keys = [...new Set([given].flat())];
  if (keys.every((key) => typeof key === "string" && key !== "")) return keys;
  throw new ForewordError("BAD_OPTION", `${name} takes a key, such as "price", or a list of keys.`);
}

export function keyOf(name: string, given: unknown): string {
  if (typeof given === "string" && given !== "") return given;
  throw new ForewordError("BAD_OPTION", `${name} takes a key, such as "price".`);
}

/** Of an option that gives something for each key. A key whose value is undefined is left out. */
export function entriesOf<T>(name: string, given: { [key: string]: T } | undefined): [string, T][] {
  if (isPlainObject(given ?? {})) return Object.entries(given ?? {}).filter(([, value]) => value !== undefined);
  throw new ForewordError("BAD_OPTION", `${name} must be an object, with an entry for each key.`);
}

/** The keys whose weight is not 0. */
export function boostWeights({ boost }: SearchOptions): [key: string, weight: number][] {
  const weights = entriesOf("boost", boost);
  for (const [key, weight] of weights)
    checkRange(`The boost of ${JSON.stringify(key)}`, weight, MAX_PARAMETER, -MAX_PARAMETER);
  return weights.filter(([, weight]) => weight !== 0);
}

export function distinctOf({ distinct }: MatchOptions): { key: string; limit: number } | undefined {
  if (distinct === undefined || distinct === null) return undefined;
  const { key, limit = 1 } = typeof distinct === "object" ? distinct : { key: distinct };
  if (limit !== Number.POSITIVE_INFINITY) checkWhole("The limit of distinct", limit, 1);
  return { key: keyOf("distinct", key), limit };
}

export function checkLimit(limit: number): void {
  if (limit !== Number.POSITIVE_INFINITY) checkWhole("limit", limit, 0);
}

export function checkWhole(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new ForewordError("BAD_OPTION", `${name} must be a whole number of ${least} or more, not ${String(value)}.`);
}

function checkRange(name: string, value: number, most: number, least = 0): void {
  if (typeof value === "number" && value >= least && value <= most) return;
  throw new ForewordError("BAD_OPTION", `${name} must be a number from ${least} to ${most}, not ${String(value)}.`);
}
