import { readBoost, readDistinct } from "../../api/option-text.js";
import { ForewordError, type MatchOptions, type SearchOptions } from "../../index.js";

/** What the server adds to the options of every query. */
export type Hooks = Pick<MatchOptions, "signal" | "onNotice">;

export const MOST_HITS = 100;
const MOST_SNIPPET_WORDS = 200;

/** A request's query string. Reading a parameter checks it, and `finish` refuses those that nothing read. */
export class Parameters {
  private readonly known = new Set<string>();

  constructor(
    private readonly given: URLSearchParams,
    readonly hooks: Hooks = {},
  ) {}

  list(name: string): string[] {
    this.known.add(name);
    return this.given.getAll(name);
  }

  optional(name: string): string | undefined {
    const values = this.list(name);
    if (values.length > 1) throw badParameter(name, "is given more than once");
    return values[0];
  }

  required(name: string): string {
    const value = this.optional(name);
    if (value === undefined) throw badParameter(name, "is required");
    return value;
  }

  whole(name: string, fallback: number, least = 0, most = Number.MAX_SAFE_INTEGER): number {
    const text = this.optional(name);
    if (text === undefined) return fallback;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw badParameter(name, `must be a whole number ${range}`);
  }

  flag(name: string, fallback = false): boolean {
    const text = this.optional(name);
    if (text === undefined) return fallback;
    if (!/^(true|false|1|0)$/.test(text)) throw badParameter(name, "must be true or false");
    return text === "true" || text === "1";
  }

  distinct(): MatchOptions["distinct"] {
    const text = this.optional("distinct");
    return text === undefined ? undefined : readDistinct(text);
  }

  filterOptions(): MatchOptions {
    return { where: this.list("where"), ...this.hooks };
  }

  pageOptions(): SearchOptions {
    return {
      limit: this.whole("limit", 10, 0, MOST_HITS),
      offset: this.whole("offset", 0),
      snippets: this.flag("snippets", true),
      snippetWords: this.whole("snippetWords", 30, 1, MOST_SNIPPET_WORDS),
      boost: readBoost(this.list("boost")),
      distinct: this.distinct(),
    };
  }

  matchOptions(): MatchOptions {
    return {
      all: this.flag("all"),
      plain: this.flag("plain"),
      caseSensitive: this.flag("caseSensitive"),
      typing: this.flag("typing"),
      typos: this.flag("typos"),
      expand: this.flag("expand"),
      ...this.filterOptions(),
    };
  }

  /** A misspelt filter must not pass for no filter. */
  finish(): void {
    const unknown = [...this.given.keys()].find((name) => !this.known.has(name));
    if (unknown === undefined) return;
    const known = [...this.known].join(", ") || "none";
    throw badParameter(JSON.stringify(unknown.slice(0, 60)), `is unknown; this route takes ${known}`);
  }
}

export function badParameter(name: string, problem: string): ForewordError {
  return new ForewordError("BAD_OPTION", `The parameter ${name} ${problem}.`);
}
