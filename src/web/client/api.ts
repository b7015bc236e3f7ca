import type { Failure, Responses } from "../responses.js";
import { asParameters } from "./conditions.js";
import { type Search, type Values, withQuery } from "./route.js";

/** Rejects with a sentence fit to show. */
export async function ask<Name extends keyof Responses>(
  name: Name,
  values: Values,
  signal: AbortSignal,
  onNotice?: (notice: string) => void,
): Promise<Responses[Name]> {
  const response = await fetch(withQuery(`/api/${name}`, values), { signal }).catch(() => {
    throw new Error('The server does not answer. Is "foreword serve" still running?');
  });
  if (response.ok) {
    for (const notice of JSON.parse(response.headers.get("Foreword-Notices") ?? "[]")) onNotice?.(notice);
    return response.json();
  }
  const failure: Failure | undefined = await response.json().catch(() => undefined);
  throw new Error(failure?.error.message ?? `The server refused the request: ${response.statusText}.`);
}

/** What decides which documents match. Without `q`, it is all of them. */
export interface Question extends Values {
  q?: string;
}

export function typedQuestion(search: Search): Question {
  const { q, all, expand } = search;
  const where = asParameters(search.where);
  return q.trim() ? { q, all, caseSensitive: search.case, expand, where } : { where };
}

/** What to ask the API for a search, its last word completed if it looks unfinished. */
export async function questionOf(search: Search, signal: AbortSignal): Promise<Question> {
  const typed = typedQuestion(search);
  return typed.q ? { ...typed, q: (await ask("complete", { ...typed, expand: false }, signal)).query } : typed;
}
