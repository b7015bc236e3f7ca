import { ForewordError } from "../errors.js";
import { type Bm25Parameters, DEFAULT_BM25 } from "./bm25.js";
import type { Where } from "./filter.js";

/** What decides which documents match. */
export interface MatchOptions {
  /** Requires every word, instead of ranking by whichever are there. */
  all?: boolean;
  /** Reads the query as words alone, without operators or quotes. */
  plain?: boolean;
  /** Matches words exactly as spelled: case and accents count, and nothing is stemmed. */
  caseSensitive?: boolean;
  /** Only documents whose metadata meets these conditions. */
  where?: Where;
}

/** What matches, how it is ranked, and which page of it comes back. */
export interface SearchOptions extends MatchOptions {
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
  /** How many times a word of the title counts: 2 by default. */
  titleWeight?: number;
  /** "bm25" gives plain BM25. The default weighs fields apart, and favours words as typed and side by side. */
  ranking?: "default" | "bm25";
}

export interface Settings extends Bm25Parameters {
  limit: number;
  offset: number;
  snippets: boolean;
  snippetWords: number;
}

/** Large enough for any use, and small enough that no score overflows. */
const MAX_PARAMETER = 1e6;

export function settingsOf(options: SearchOptions): Settings {
  const { limit = 10, offset = 0, snippets = true, snippetWords = 30 } = options;
  const { k1 = DEFAULT_BM25.k1, b = DEFAULT_BM25.b, titleWeight, ranking = "default" } = options;
  if (limit !== Number.POSITIVE_INFINITY) checkWhole("limit", limit, 0);
  checkWhole("offset", offset, 0);
  checkWhole("snippetWords", snippetWords, 1);
  checkRange("k1", k1, MAX_PARAMETER);
  checkRange("b", b, 1);
  if (titleWeight !== undefined) checkRange("titleWeight", titleWeight, MAX_PARAMETER);
  if (ranking !== "default" && ranking !== "bm25") {
    throw new ForewordError("BAD_OPTION", `ranking must be "default" or "bm25", not ${String(ranking)}.`);
  }
  return { limit, offset, snippets, snippetWords, k1, b, titleWeight, ranking };
}

export function checkWhole(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new ForewordError("BAD_OPTION", `${name} must be a whole number of ${least} or more, not ${String(value)}.`);
}

function checkRange(name: string, value: number, most: number): void {
  if (typeof value === "number" && value >= 0 && value <= most) return;
  throw new ForewordError("BAD_OPTION", `${name} must be a number from 0 to ${most}, not ${String(value)}.`);
}
