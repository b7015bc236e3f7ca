import { type Hooks, Parameters } from "./parameters.js";
import { ROUTES } from "./routes.js";
import type { ServedIndex } from "./served-index.js";

/** A request to the API. */
export interface Call {
  route: keyof typeof ROUTES;
  /** The URL's query string. */
  parameters: string;
}

export interface Answer {
  json: string;
  notices: string[];
  /** Without the wait for a worker. */
  workMs: number;
}

export function answer(index: ServedIndex, { route, parameters }: Call, signal: Hooks["signal"]): Answer {
  const notices = new Set<string>();
  const given = new Parameters(new URLSearchParams(parameters), { signal, onNotice: (notice) => notices.add(notice) });
  const work = ROUTES[route](given);
  given.finish();
  const start = performance.now();
  const json = JSON.stringify(work(index.current(), index.serving));
  return { json, notices: [...notices], workMs: performance.now() - start };
}
