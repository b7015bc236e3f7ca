import type { Failure, Responses } from "../responses.js";
import { type Route, type Values, withQuery } from "./route.js";

/** Rejects with a sentence fit to show. */
export async function ask<Name extends keyof Responses>(
  name: Name,
  values: Values,
  signal: AbortSignal,
): Promise<Responses[Name]> {
  const response = await fetch(withQuery(`/api/${name}`, values), { signal }).catch(() => {
    throw new Error('The server does not answer. Is "foreword serve" still running?');
  });
  if (response.ok) return response.json();
  const failure: Failure | undefined = await response.json().catch(() => undefined);
  throw new Error(failure?.error.message ?? `The server refused the request: ${response.statusText}.`);
}

export interface Question extends Values {
  q: string;
}

/** What to ask the API for a route's search, its last word completed if it looks unfinished. */
export async function questionOf(route: Route, signal: AbortSignal): Promise<Question> {
  const typed = { q: route.q, all: route.all, caseSensitive: route.case };
  return route.q ? { ...typed, q: (await ask("complete", typed, signal)).query } : typed;
}
