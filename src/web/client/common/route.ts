// All that the page shows follows from its URL.
import { ROOT } from "./settings.js";

/** The part of a route that goes along from view to view. */
export interface Search {
  q: string;
  all: boolean;
  case: boolean;
  /** Conditions such as "price<=100". Several of the form "key=value" on one key are choices. */
  where: string[];
  sort?: string;
  expand: boolean;
  /** Takes the words as typed: none is corrected or finished. */
  exact: boolean;
}

export interface Route extends Search {
  /** Below the page's root. */
  path: string;
  /** Of the hits, from 1. */
  page: number;
  id?: string;
  /** An offset in the document's text. */
  at?: number;
  /** Of the words in the lexicon. */
  prefix?: string;
}

export type Values = Record<string, string | string[] | number | boolean | undefined>;

export function currentRoute(): Route {
  const given = new URLSearchParams(location.search);
  const whole = (name: string): number | undefined =>
    /^\d{1,12}$/.test(given.get(name) ?? "") ? Number(given.get(name)) : undefined;
  return {
    path: location.pathname.slice(ROOT.length),
    q: given.get("q") ?? "",
    all: given.has("all"),
    case: given.has("case"),
    where: given.getAll("where").filter(Boolean),
    sort: given.get("sort") || undefined,
    expand: given.has("expand"),
    exact: given.has("exact"),
    page: whole("page") || 1,
    id: given.get("id") ?? undefined,
    at: whole("at"),
    prefix: given.get("prefix") ?? undefined,
  };
}

export function urlOf({ path = "/", q, page, prefix, ...rest }: Partial<Route>): string {
  return withQuery(path, { q: q || undefined, ...rest, prefix: prefix || undefined, page: page !== 1 && page });
}

/** `path` is below the page's root. Values that are false or undefined are left out, and a list repeats its name. */
export function withQuery(path: string, values: Values): string {
  const query = new URLSearchParams();
  for (const [name, given] of Object.entries(values)) {
    for (const value of [given].flat()) if (value !== undefined && value !== false) query.append(name, String(value));
  }
  return ROOT + (query.size > 0 ? `${path}?${query}` : path);
}

export function searchOf({ q, all, case: matchCase, where, sort, expand, exact }: Route): Search {
  return { q, all, case: matchCase, where, sort, expand, exact };
}

/** The first page of the current search, with some of it changed. */
export function changedSearch(changes: Partial<Search>): string {
  return urlOf({ ...searchOf(currentRoute()), ...changes });
}
