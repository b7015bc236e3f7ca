import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { idsOf, tinyLayouts } from "../../support/indexes.js";
import { naiveSearch, typed } from "../naive.js";
import { CODES, DATES, naiveFacet, naiveFilter, naiveSort, PRICES } from "./naive-values.js";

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
    code: from(CODES),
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

const bounds = fc.constantFrom("lt", "lte", "gt", "gte");
const conditionOn = (key, value, bound) => [
  fc.tuple(fc.constant(key), fc.constantFrom("eq", "ne"), fc.oneof(value, fc.array(value, { maxLength: 3 }))),
  ...(bound ? [fc.tuple(fc.constant(key), bounds, bound)] : []),
];
const condition = fc.oneof(
  ...conditionOn(
    "price",
    from(PRICES),
    from(PRICES).filter((price) => price !== "n/a"),
  ),
  ...conditionOn("DATE", from(DATES), from(DATES)),
  ...conditionOn("code", from(CODES), fc.constantFrom("7", "10")),
  ...["brand", "tags", "maker.name", "absent"].flatMap((key) => conditionOn(key, word)),
  ...conditionOn("sold", fc.constantFrom(true, false, "true")),
  ...conditionOn("id", fc.constantFrom("d1", "d2", "d10")),
);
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
const question = fc.record({
  query,
  conditions: fc.array(condition, { maxLength: 2 }),
  sort: fc.uniqueArray(sortKey, { maxLength: 3 }),
  facet: key,
  page: fc.record({ offset: fc.nat(4), limit: fc.integer({ min: 1, max: 3 }) }),
});
const write = fc.oneof(
  { weight: 3, arbitrary: fc.record({ add: fc.array(document, { minLength: 2, maxLength: 12 }) }) },
  fc.record({ remove: condition.filter(([, operator]) => operator !== "ne") }),
);

const whereOf = (conditions) => conditions.map(([key, operator, operand]) => ({ [key]: { [operator]: operand } }));
const onNotice = () => {};

/** Makes the same write to the index and to a list, and returns the new list. */
async function apply(index, documents, { add, remove }) {
  if (add) {
    await index.add(add);
    return [...documents, ...add].filter(({ id }, at, all) => idsOf(all).lastIndexOf(id) === at);
  }
  const removed = naiveFilter(documents, [remove]);
  expect(await index.remove({ where: whereOf([remove]), onNotice })).toBe(removed.length);
  return documents.filter((document) => !removed.includes(document));
}

function expectAgreement(index, documents, { query, conditions, sort, facet, page }) {
  // With a sort and without stems, the default ranking is BM25F alone.
  const ranking = sort.length > 1 ? { ranking: "default", caseSensitive: true } : { ranking: "bm25" };
  const text = query && typed(query);
  const options = { ...ranking, where: whereOf(conditions), snippets: false, onNotice };
  const naive = query
    ? naiveSearch(documents, query, { ...ranking, fields: FIELDS })
    : idsOf(documents).map((id) => ({ id, score: 0 }));
  const matches = naiveFilter(documents, conditions).filter(({ id }) => idsOf(naive).includes(id));

  const hits = index.search(text, { ...options, sort, limit: Infinity });
  const scoreIn = (list, id) => list.find((hit) => hit.id === id)?.score;
  for (const { id, score } of hits) expect(score).toBeCloseTo(scoreIn(naive, id), 7);
  // Scores that differ in the last bit must not reorder the oracle's ties.
  const sorted = naiveSort(
    documents,
    sort,
    matches.map((match) => ({ ...match, score: scoreIn(hits, match.id) })),
  );
  expect(hits.map(({ id, meta }) => ({ id, meta }))).toEqual(sorted.map(({ id, meta }) => ({ id, meta })));
  expect(index.search(text, { ...options, sort, ...page })).toEqual(hits.slice(page.offset, page.offset + page.limit));
  expect(index.count(text, options)).toBe(matches.length);
  const counts = naiveFacet(documents, facet, matches);
  expect(index.facets(text, [facet], { ...options, limit: Infinity })).toEqual({ [facet]: counts });
  expect(index.facets(text, [facet], { ...options, limit: page.limit })[facet]).toEqual(counts.slice(0, page.limit));
}

it("agrees with a naive search on fields, filters, sorts, facets and removal, after every write", async () => {
  const steps = fc.array(fc.tuple(write, fc.array(question, { minLength: 4, maxLength: 4 })), {
    minLength: 3,
    maxLength: 5,
  });
  const blockDocuments = fc.constantFrom(1, 3, 128);
  const caches = fc.constantFrom(50_000, 1e7, 1e7, 1e7);
  const seen = { segments: 0, deletions: 0 };
  await fc.assert(
    fc.asyncProperty(steps, tinyLayouts, blockDocuments, caches, async (steps, tiny, blockDocuments, cacheBytes) => {
      const layout = { ...tiny, blockDocuments };
      const index = Index.open(":memory:", { create: true, fields: FIELDS, layout, cacheBytes });
      let documents = [];
      for (const [change, questions] of steps) {
        documents = await apply(index, documents, change);
        for (const asked of questions) expectAgreement(index, documents, asked);
        const { segments } = index.store.read((snapshot) => snapshot);
        if (segments.length > 1) seen.segments++;
        if (segments.some(({ deleted }) => deleted.length > 0)) seen.deletions++;
      }
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 30) },
  );
  expect(Math.min(seen.segments, seen.deletions)).toBeGreaterThan(10);
});
