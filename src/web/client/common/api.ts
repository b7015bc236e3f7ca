import type { Failure, Responses } from "../../api/responses.js";
import { asParameters } from "./conditions.js";
import { type Search, type Values, withQuery } from "./route.js";

/** An answer's body, and what its headers say. */
export interface Answer<Body> {
  body: Body;
  notices: string[];
  workMs: number;
}

/** Rejects with a sentence fit to show. */
export async function askInFull<Name extends keyof Responses>(
  name: Name,
  values: Values,
  signal: AbortSignal,
): Promise<Answer<Responses[Name]>> {
  const response = await fetch(withQuery(`/api/${name}`, values), { signal }).catch(() => {
    throw new Error('The server does not answer. Is "foreword serve" still running?');
  });
  if (!response.ok) {
    const failure: Failure | undefined = await response.json().catch(() => undefined);
    throw new Error(failure?.error.message ?? `The server refused the request: ${response.statusText}.`);
  }
  return {
    body: await response.json(),
    notices: JSON.parse(response.headers.get("Foreword-Notices") ?? "[]"),
    workMs: Number(response.headers.get("Server-Timing")?.match(/work;dur=([\d.]+)/)?.[1]),
  };
}

export async function ask<Name extends keyof Responses>(
  name: Name,
  values: Values,
  signal: AbortSignal,
): Promise<Responses[Name]> {
  return (await askInFull(name, values, signal)).body;
}

/** What decides which documents match. Without `q`, it is all of them. */
export interface Question extends Values {
  q?: string;
}

export function questionOf(search: Search): Question {
  const { q, all, expand, exact } = search;
  const where = asParameters(search.where);
  return q.trim() ? { q, all, caseSensitive: search.case, typing: !exact, typos: !exact, expand, where } : { where };
}
