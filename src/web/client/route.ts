// All that the page shows follows from its URL.

export interface Route {
  path: string;
  q: string;
  all: boolean;
  case: boolean;
  /** Of the hits, from 1. */
  page: number;
  id?: string;
  /** An offset in the document's text. */
  at?: number;
  /** Of the words in the lexicon. */
  prefix?: string;
}

export type Values = Record<string, string | number | boolean | undefined>;

export function currentRoute(): Route {
  const given = new URLSearchParams(location.search);
  const whole = (name: string): number | undefined =>
    /^\d{1,12}$/.test(given.get(name) ?? "") ? Number(given.get(name)) : undefined;
  return {
    path: location.pathname,
    q: given.get("q") ?? "",
    all: given.has("all"),
    case: given.has("case"),
    page: whole("page") || 1,
    id: given.get("id") ?? undefined,
    at: whole("at"),
    prefix: given.get("prefix") ?? undefined,
  };
}

export function urlOf({ path = "/", q, page, prefix, ...rest }: Partial<Route>): string {
  return withQuery(path, { q: q || undefined, ...rest, prefix: prefix || undefined, page: page !== 1 && page });
}

/** Values that are false or undefined are left out. */
export function withQuery(path: string, values: Values): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && value !== false) query.set(name, String(value));
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

/** The part of a route that goes along from view to view. */
export function searchOf(route: Route): Pick<Route, "q" | "all" | "case"> {
  return { q: route.q, all: route.all, case: route.case };
}
