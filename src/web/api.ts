// The routes under /api/. Each first reads its parameters and then gives the work, so that no work is done for a
// request that will be refused.
import { basename } from "node:path";
import { Hono } from "hono";
import { search } from "../search/search.js";
import { suggest } from "../search/suggest.js";
import type { Snapshot } from "../segment/snapshot.js";
import { listWords } from "../segment/word-list.js";
import { readStats } from "../store/stats.js";
import { complete } from "./complete.js";
import { readDocumentPart } from "./document-parts.js";
import { keepingLast } from "./last-answer.js";
import { Parameters } from "./parameters.js";
import { readPassage, samplePassage } from "./passage-costs.js";
import { patientCount } from "./patient-count.js";
import type { Responses } from "./responses.js";
import type { ServedIndex } from "./served-index.js";

const MOST_HITS = 100;
const MOST_SNIPPET_WORDS = 200;
const MOST_TERMS = 1000;

type Work<Answer> = (signal: AbortSignal) => Answer | Promise<Answer>;
type Routes = { [Name in keyof Responses]: (given: Parameters) => Work<Responses[Name]> };

const wordsStartingWith = keepingLast((snapshot, prefix: string) => listWords(snapshot, prefix));

function routesOf(index: ServedIndex): Routes {
  const reading =
    <Answer>(work: (snapshot: Snapshot) => Answer): Work<Answer> =>
    () =>
      index.current().read(work);

  return {
    search(given) {
      const query = given.required("q");
      const options = {
        limit: given.whole("limit", 10, 0, MOST_HITS),
        offset: given.whole("offset", 0),
        snippets: given.flag("snippets", true),
        snippetWords: given.whole("snippetWords", 30, 1, MOST_SNIPPET_WORDS),
        ...given.matchOptions(),
      };
      return reading((snapshot) => search(snapshot, query, options));
    },
    count(given) {
      const [query, options] = [given.required("q"), given.matchOptions()];
      return async (signal) => ({ count: await patientCount(index, query, options, signal) });
    },
    suggest(given) {
      const [query, options] = [given.required("q"), given.matchOptions()];
      return reading((snapshot) => ({ suggestion: suggest(snapshot, query, options) ?? null }));
    },
    complete(given) {
      const [query, options] = [given.required("q"), given.matchOptions()];
      return reading((snapshot) => ({ query: complete(snapshot, query, options) }));
    },
    document(given) {
      const [id, part] = [given.required("id"), given.whole("part", 0)];
      const [query, options] = [given.optional("q") ?? "", given.matchOptions()];
      return reading((snapshot) => readDocumentPart(snapshot, id, part, query, options));
    },
    passage(given) {
      const [id, at] = [given.optional("id"), given.whole("at", 0)];
      return reading((snapshot) => (id === undefined ? samplePassage(snapshot) : readPassage(snapshot, id, at)));
    },
    terms(given) {
      const prefix = given.optional("prefix") ?? "";
      const [limit, offset] = [given.whole("limit", 100, 0, MOST_TERMS), given.whole("offset", 0)];
      return reading((snapshot) => {
        const words = wordsStartingWith(snapshot, prefix);
        return { total: words.length, terms: words.slice(offset, offset + limit) };
      });
    },
    stats: () => () => ({ name: basename(index.path), ...readStats(index.current()) }),
  };
}

export function createApi(index: ServedIndex): Hono {
  const api = new Hono();
  for (const [name, route] of Object.entries(routesOf(index))) {
    api.get(`/${name}`, async (context) => {
      const given = new Parameters(new URL(context.req.url).searchParams);
      const work = route(given);
      given.finish();
      const answer: unknown = await work(context.req.raw.signal);
      return context.json(answer, 200, { "Cache-Control": "no-store" });
    });
  }
  return api;
}
