// The routes under /api/. Each first reads its parameters and then gives the work, so that no work is done for a
// request that will be refused.
import { basename } from "node:path";
import { readBoost, readRanges } from "../../api/option-text.js";
import type { Index, SearchOptions } from "../../index.js";
import { noSuchDocument, passageOf, sectionsMatching, valuesOf, wordsOf } from "../../inspect/inspect.js";
import { readDocumentPart } from "./document-parts.js";
import { keepingLast } from "./last-answer.js";
import { allowedFileOf, withOriginal } from "./originals.js";
import { badParameter, MOST_HITS, type Parameters } from "./parameters.js";
import type { Responses } from "./responses.js";
import type { Serving } from "./served-index.js";

/** `original` is the path of a file to send. It is for the main thread, and has no URL under /api/. */
interface Answers extends Responses {
  original: string | null;
}

const MOST_VALUES = 1000;
const MOST_COMPLETIONS = 100;
const MOST_TERMS = 1000;
const MOST_PASSAGE_WORDS = 10_000;

type Routes = { [Name in keyof Answers]: (given: Parameters) => (index: Index, serving: Serving) => Answers[Name] };

const keptWords = keepingLast<ReturnType<typeof wordsOf>>();

export const ROUTES: Routes = {
  search(given) {
    const query = given.required("q");
    const order = {
      sort: given.list("sort"),
      // The library refuses any other name.
      ranking: given.optional("ranking") as SearchOptions["ranking"],
    };
    const options = { ...given.pageOptions(), ...given.matchOptions(), ...order };
    return linking(given, (index) => index.search(query, options));
  },
  list(given) {
    const options = { ...given.pageOptions(), ...given.filterOptions(), sort: given.list("sort") };
    return linking(given, (index) => index.search(null, options));
  },
  similar(given) {
    const [id, options] = [given.required("id"), { ...given.pageOptions(), ...given.filterOptions() }];
    return linking(given, (index) => index.similar(id, options));
  },
  passages(given) {
    const query = given.required("q");
    const options = {
      limit: given.whole("limit", 10, 0, MOST_HITS),
      words: given.whole("words", 200, 1, MOST_PASSAGE_WORDS),
      perDocument: given.whole("perDocument", Number.POSITIVE_INFINITY, 1),
      boost: readBoost(given.list("boost")),
      ...given.matchOptions(),
    };
    return linking(given, (index) => index.passages(query, options));
  },
  sections(given) {
    const [id, query, fileUrls] = [given.required("id"), given.required("q"), given.flag("fileUrls")];
    const options = { limit: given.whole("limit", 10, 0, MOST_HITS), ...given.matchOptions() };
    return (index, { folders }) =>
      sectionsMatching(index, id, query, options).map((found) => withOriginal(index, id, found, { folders, fileUrls }));
  },
  count(given) {
    const [query, options] = [given.optional("q") ?? null, { distinct: given.distinct(), ...given.matchOptions() }];
    return (index) => ({ count: index.count(query, options) });
  },
  facets(given) {
    // The command calls it --query.
    const [query, keys] = [given.optional("q") ?? given.optional("query") ?? null, given.list("key")];
    if (keys.length === 0) throw badParameter("key", "is required");
    const options = {
      limit: given.whole("limit", 10, 0, MOST_VALUES),
      multiSelect: given.flag("multiSelect"),
      ranges: readRanges(given.list("ranges")),
      distinct: given.distinct(),
      ...given.matchOptions(),
    };
    return (index) => index.facets(query, keys, options);
  },
  bounds(given) {
    const [query, key] = [given.optional("q") ?? given.optional("query") ?? null, given.required("key")];
    const options = { multiSelect: given.flag("multiSelect"), ...given.matchOptions() };
    return (index) => index.bounds(query, key, options) ?? null;
  },
  synonyms: () => (index) => index.synonyms(),
  keys: () => (index) => index.keys(),
  values(given) {
    const [ids, key] = [given.list("id"), given.required("key")];
    if (ids.length > MOST_HITS) throw badParameter("id", `is given more than ${MOST_HITS} times`);
    return (index) => valuesOf(index, ids, key, given.hooks);
  },
  completions(given) {
    const query = given.required("q");
    const options = { limit: given.whole("limit", 10, 0, MOST_COMPLETIONS), ...given.matchOptions() };
    return (index) => index.complete(query, options);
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
    const fileUrls = given.flag("fileUrls");
    return (index, { folders }) =>
      withOriginal(index, id, readDocumentPart(index, id, part, query, options), { folders, fileUrls });
  },
  highlight(given) {
    const [id, query, options] = [given.required("id"), given.required("q"), given.matchOptions()];
    return (index) => index.highlight(id, query, options) ?? noSuchDocument(id);
  },
  passage(given) {
    const [id, at] = [given.optional("id"), given.whole("at", 0)];
    return (index) => passageOf(index, id, at);
  },
  terms(given) {
    const prefix = given.optional("prefix") ?? "";
    const [limit, offset] = [given.whole("limit", 100, 0, MOST_TERMS), given.whole("offset", 0)];
    return (index) => {
      // Enough for the next pages too.
      const most = Math.max(MOST_TERMS, 4 ** Math.ceil(Math.log2(offset + limit) / 2));
      const { total, words } = keptWords(index, [prefix, most], () => wordsOf(index, prefix, most, given.hooks));
      return { total, terms: words.slice(offset, offset + limit) };
    };
  },
  stats: () => (index, serving) => ({ name: basename(serving.path), ...index.stats() }),
  original(given) {
    const id = given.required("id");
    return (index, { folders }) => allowedFileOf(index, id, folders) ?? null;
  },
};

/** The library is never asked for `fileUrls`, since it would give the path of any file. */
function linking<Item extends { id: string; url?: string }>(
  given: Parameters,
  find: (index: Index) => Item[],
): (index: Index, serving: Serving) => Item[] {
  const fileUrls = given.flag("fileUrls");
  return (index, { folders }) => find(index).map((item) => withOriginal(index, item.id, item, { folders, fileUrls }));
}

export const ROUTE_NAMES = Object.keys(ROUTES).filter((name) => name !== "original") as (keyof Responses)[];
