import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { idsOf, tinyLayouts } from "../../support/indexes.js";
import { naiveSearch, typed } from "../naive.js";
import { CODES, DATES, NaiveKey, naiveBoost, naiveDistinct, naiveFilter, naiveSort, PRICES } from "./naive-values.js";

const WORDS = ["sea", "Sea", "seas", "moon", "tide", "tides", "café", "ice"];
const word = fc.constantFrom(...WORDS);
const words = (maxLength) => fc.array(word, { maxLength }).map((list) => list.join(" "));
const from = (table) => fc.constantFrom(...table.keys());
const orList = (value) =>
  fc.oneof({ weight: 4, arbitrary: value }, fc.array(value, { maxLength: 3 }), fc.constantFrom(null, ""));
const maker = fc.record({ name: words(3) });

const meta = fc.record(
  {
    price: orList(from(PRICES)),
    date: orList(from(DATES)),
    code: orList(from(CODES)),
    brand: words(2),
    Brand: word,
    tags: fc.array(words(2), { maxLength: 3 }),
    maker: fc.oneof(maker, fc.array(maker, { maxLength: 2 })),
    sold: fc.boolean(),
  },
  { requiredKeys: [] },
);
const document = fc.record(
  { id: fc.nat(30).map((number) => `d${number}`), title: words(3), text: words(8), meta },
  { requiredKeys: ["id", "text", "meta"] },
);

const one = (key, value) => value.map((own) => ({ [key]: own }));
const conditionsOn = (key, value, bound) => {
  const bounds = bound
    ? [fc.dictionary(fc.constantFrom("lt", "lte", "gt", "gte"), bound, { minKeys: 1, maxKeys: 2 })]
    : [];
  const choice = fc.oneof({ weight: 4, arbitrary: value }, fc.constant(null), ...bounds, ...bounds);
  const choices = fc.oneof(choice, fc.array(choice, { minLength: 1, maxLength: 3 }));
  return one(
    key,
    fc.oneof({ weight: 3, arbitrary: choices }, one("ne", choices), one("exactly", value), one("exists", fc.boolean())),
  );
};
const isNumber = (table) => (value) => table.get(value).kind === "number";
// A code that a program gives as a number equals more.
const typedCode = from(CODES).map(String);
const onOneKey = fc.oneof(
  { weight: 2, arbitrary: conditionsOn("price", from(PRICES), from(PRICES).filter(isNumber(PRICES))) },
  { weight: 2, arbitrary: conditionsOn("DATE", from(DATES), from(DATES)) },
  conditionsOn("code", typedCode, typedCode.filter(isNumber(CODES))),
  ...["brand", "tags", "maker.name", "absent"].map((key) => conditionsOn(key, word)),
  conditionsOn("sold", fc.constantFrom(true, false, "true")),
  conditionsOn("id", fc.constantFrom("d1", "d2", "d10")),
  one("maker", one("exists", fc.boolean())),
);
const { condition } = fc.letrec((tie) => {
  const some = fc.array(tie("condition"), { minLength: 1, maxLength: 3 });
  return {
    condition: fc.oneof(
      { maxDepth: 3 },
      { weight: 4, arbitrary: onOneKey },
      one("or", some),
      one("not", fc.oneof(tie("condition"), some)),
    ),
  };
});
const key = fc.constantFrom("price", "date", "code", "brand", "Brand", "tags", "maker.name", "sold", "id", "absent");
const sortKey = fc.tuple(fc.constantFrom("", "-"), key).map((pair) => pair.join(""));

const FIELDS = { tags: 0.5, "maker.name": 3 };
const field = fc.constantFrom(undefined, undefined, "title", "text", ...Object.keys(FIELDS));
const leaf = fc.oneof(
  fc.record({ kind: fc.constant("word"), text: word, field }),
  fc.record({ kind: fc.constant("phrase"), words: fc.array(word, { minLength: 2, maxLength: 2 }), field }),
);
const query = fc.oneof(
  fc.constant(null),
  leaf,
  fc.record({ kind: fc.constantFrom("and", "or"), parts: fc.tuple(leaf, leaf) }),
  fc.record({ kind: fc.constant("near"), left: leaf, right: leaf, distance: fc.nat(3) }),
);
const weight = fc.constantFrom(1, 0.5, -1, 8);
const question = fc.record({
  query,
  where: fc.array(condition, { maxLength: 2 }),
  asJson: fc.boolean(),
  sort: fc.oneof(fc.constant([]), fc.uniqueArray(sortKey, { maxLength: 3 })),
  boost: fc.option(fc.record({ price: weight, date: weight }, { requiredKeys: [] }), { freq: 2 }),
  distinct: fc.option(fc.record({ key, limit: fc.constantFrom(1, 1, 2) }), { freq: 2 }),
  facets: fc.uniqueArray(key, { minLength: 1, maxLength: 2 }),
  multiSelect: fc.boolean(),
  scale: fc.constantFrom(["price", [4, 12.5, "1 250"]], ["price", ["$9.00"]], ["date", ["2024-01-31", "Feb 3, 2024"]]),
  page: fc.record({ offset: fc.nat(4), limit: fc.integer({ min: 1, max: 3 }) }),
});
const write = fc.oneof(
  { weight: 2, arbitrary: fc.record({ add: fc.array(document, { minLength: 2, maxLength: 12 }) }) },
  fc.record({ remove: condition }),
);

const onNotice = () => {};

/** Makes the same write to the index and to a list, and returns the new list. */
async function apply(index, documents, { add, remove }, seen) {
  if (add) {
    await index.add(add);
    return [...documents, ...add].filter(({ id }, at, all) => idsOf(all).lastIndexOf(id) === at);
  }
  const outcome = await index.remove({ where: remove, onNotice }).catch((error) => error);
  if (outcome instanceof Error) {
    expect(outcome.message).toContain("Nothing was removed.");
    expect(index.size).toBe(documents.length);
    return documents;
  }
  const removed = naiveFilter(documents, remove);
  expect(outcome).toBe(removed.length);
  if (outcome > 0) seen.removals++;
  return documents.filter((document) => !removed.includes(document));
}

const keysIn = (where) =>
  Object.entries(where).flatMap(([key, own]) => (/^(or|not|\d+)$/.test(key) ? keysIn(own) : key.toLowerCase()));

function expectAgreement(index, documents, asked) {
  const { query, where, asJson, sort, boost, distinct, page } = asked;
  // With a sort and without stems, the default ranking is BM25F alone.
  const ranking = sort.length > 1 ? { ranking: "default", caseSensitive: true } : { ranking: "bm25" };
  const text = query && typed(query);
  const options = { ...ranking, where: asJson ? JSON.stringify(where) : where, boost, snippets: false, onNotice };
  const naive = query
    ? naiveSearch(documents, query, { ...ranking, fields: FIELDS })
    : idsOf(documents).map((id) => ({ id, score: Math.sign(Object.keys(boost ?? {}).length) }));
  const matchesOf = (own) => naiveFilter(documents, own).filter(({ id }) => idsOf(naive).includes(id));

  const all = index.search(text, { ...options, sort, limit: Infinity });
  const scoreIn = (list, id) => list.find((hit) => hit.id === id)?.score;
  for (const hit of all) expect(hit.score).toBeCloseTo(scoreIn(naive, hit.id) * naiveBoost(documents, boost, hit), 7);
  // Scores that differ in the last bit must not reorder the oracle's ties.
  const scored = matchesOf(where).map((match) => ({ ...match, score: scoreIn(all, match.id) }));
  const sorted = naiveDistinct(documents, distinct, naiveSort(documents, sort, scored));
  const hits = index.search(text, { ...options, distinct, sort, limit: Infinity });
  expect(hits.map(({ id, meta }) => ({ id, meta }))).toEqual(sorted.map(({ id, meta }) => ({ id, meta })));
  expect(index.search(text, { ...options, distinct, sort, ...page })).toEqual(
    hits.slice(page.offset, page.offset + page.limit),
  );
  expect(index.count(text, { ...options, distinct })).toBe(sorted.length);
  expectSidebar(index, documents, asked, text, options, matchesOf);
}

function expectSidebar(
  index,
  documents,
  { where, distinct, facets, multiSelect, scale, page },
  text,
  shared,
  matchesOf,
) {
  const options = { ...shared, distinct, multiSelect };
  const count = (matches) => naiveDistinct(documents, distinct, matches).length;
  const matchesFor = (key) =>
    matchesOf(where.filter((own) => !multiSelect || keysIn(own).some((named) => named !== key.toLowerCase())));
  for (const limit of [Infinity, page.limit]) {
    const counts = facets.map((key) => [
      key,
      new NaiveKey(documents, key).facet(matchesFor(key), count).slice(0, limit),
    ]);
    expect(index.facets(text, facets, { ...options, limit })).toEqual(Object.fromEntries(counts));
  }

  const [name, cuts] = scale;
  const key = new NaiveKey(documents, name);
  const matches = matchesFor(name);
  const ranges = [undefined, ...cuts].map((from, at) => {
    const bounds = JSON.parse(JSON.stringify({ gte: from, lt: cuts[at] }));
    return {
      value: expect.any(String),
      from,
      to: cuts[at],
      count: count(matches.filter((match) => key.meets(match, bounds))),
    };
  });
  expect(index.facets(text, [...facets, name], { ...options, ranges: { [name]: cuts } })[name]).toEqual(ranges);
  const values = matches
    .flatMap((match) => key.scalesOf(match))
    .map((value) => (name === "date" ? Math.floor(value) : value));
  const bounds = index.bounds(text, name, options);
  const found = bounds && [bounds.min, bounds.max].map((bound) => (name === "date" ? Date.parse(bound) : bound));
  expect(found).toEqual(values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined);
}

it("agrees with a naive search on filters, sorts, boosts, groups, facets and removal, after every write", async () => {
  const steps = fc.array(fc.tuple(write, fc.array(question, { minLength: 4, maxLength: 4 })), {
    minLength: 3,
    maxLength: 5,
  });
  const blockDocuments = fc.constantFrom(1, 3, 128);
  const caches = fc.constantFrom(50_000, 1e7, 1e7, 1e7);
  const seen = { segments: 0, deletions: 0, removals: 0 };
  await fc.assert(
    fc.asyncProperty(steps, tinyLayouts, blockDocuments, caches, async (steps, tiny, blockDocuments, cacheBytes) => {
      const layout = { ...tiny, blockDocuments };
      const index = Index.open(":memory:", { create: true, fields: FIELDS, layout, cacheBytes });
      let documents = [];
      for (const [change, questions] of steps) {
        documents = await apply(index, documents, change, seen);
        for (const asked of questions) expectAgreement(index, documents, asked);
        const { segments } = index.store.read((snapshot) => snapshot);
        if (segments.length > 1) seen.segments++;
        if (segments.some(({ deleted }) => deleted.length > 0)) seen.deletions++;
      }
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});
