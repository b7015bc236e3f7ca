// The routes under /api/. Each first reads its parameters and then gives the work, so that no work is done for a
// request that will be refused.
import { basename } from "node:path";
import type { Index } from "../index.js";
import { passageOf, wordsOf } from "../inside.js";
import { readDocumentPart } from "./document-parts.js";
import { keepingLast } from "./last-answer.js";
import { Parameters, type Signal } from "./parameters.js";
import type { Responses } from "./responses.js";
import type { ServedIndex } from "./served-index.js";
import type { Call } from "./worker.js";

const MOST_HITS = 100;
const MOST_SNIPPET_WORDS = 200;
const MOST_TERMS = 1000;

type Routes = { [Name in keyof Responses]: (given: Parameters) => (index: Index, path: string) => Responses[Name] };

const keptWords = keepingLast<ReturnType<typeof wordsOf>>();

const ROUTES: Routes = {
  search(given) {
    const query = given.required("q");
    const options = {
      limit: given.whole("limit", 10, 0, MOST_HITS),
      offset: given.whole("offset", 0),
      snippets: given.flag("snippets", true),
      snippetWords: given.whole("snippetWords", 30, 1, MOST_SNIPPET_WORDS),
      ...given.matchOptions(),
    };
    return (index) => index.search(query, options);
  },
  count(given) {
    const [query, options] = [given.required("q"), given.matchOptions()];
    return (index) => ({ count: index.count(query, options) });
  },
  suggest(given) {
    const [query, options] = [given.required("q"), given.matchOptions()];
    return (index) => ({ suggestion: index.suggest(query, options) ?? null });
  },
  complete(given) {
    const [query, options] = [given.required("q"), given.matchOptions()];
    return (index) => ({ query: index.withPrefix(query, options) });
  },
  document(given) {
    const [id, part] = [given.required("id"), given.whole("part", 0)];
    const [query, options] = [given.optional("q") ?? "", given.matchOptions()];
    return (index) => readDocumentPart(index, id, part, query, options);
  },
  passage(given) {
    const [id, at] = [given.optional("id"), given.whole("at", 0)];
    return (index) => passageOf(index, id, at);
  },
  terms(given) {
    const prefix = given.optional("prefix") ?? "";
    const [limit, offset] = [given.whole("limit", 100, 0, MOST_TERMS), given.whole("offset", 0)];
    return (index) => {
      const words = keptWords(index, prefix, () => wordsOf(index, prefix));
      return { total: words.length, terms: words.slice(offset, offset + limit) };
    };
  },
  stats: () => (index, path) => ({ name: basename(path), ...index.stats() }),
};

export const ROUTE_NAMES = Object.keys(ROUTES) as (keyof Responses)[];

/** The answer as JSON. */
export function answer(index: ServedIndex, { route, parameters }: Call, signal: Signal): string {
  const given = new Parameters(new URLSearchParams(parameters), signal);
  const work = ROUTES[route](given);
  given.finish();
  return JSON.stringify(work(index.current(), index.path));
}
