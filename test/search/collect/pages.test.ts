// Boosts and groups under the default ranking, with more matches than it rescores and enough for pruning to begin.
import { beforeAll, expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { failureOf, idsOf, indexOf, madeUpDocuments, seededRandom } from "../../support/indexes.js";

const QUERIES = ["w1", "w1 w2 w9", "w3 w2k w1", '"w1 w2" w5', "w2 -w3", null];
let index;

beforeAll(async () => {
  const random = seededRandom(3);
  const documents = madeUpDocuments(1500, 20).map((document, at) => ({
    ...document,
    title: `w${1 + random(9)}`,
    meta: { few: random(3), ...(at % 7 > 0 && { model: `m${random(200)}`, sales: Math.floor(1.01 ** random(1000)) }) },
  }));
  index = Index.open(":memory:", { create: true, layout: { segmentWords: 9000 } });
  await index.add(documents);
  await index.remove(idsOf(documents).filter((_, at) => at % 11 === 0));
  expect(index.stats().segments).toBeGreaterThan(2);
  return () => index.close();
});

function expectPages(query, options, expected) {
  for (const [offset, limit] of [
    [0, 1],
    [0, 10],
    [25, 10],
    [95, 20],
    [150, 10],
  ]) {
    const page = index.search(query, { ...options, offset, limit, snippets: false });
    expect(page).toEqual(expected.slice(offset, offset + limit));
  }
}

const everything = (query, options) => index.search(query, { ...options, limit: Infinity, snippets: false });

it.each(QUERIES)("pages through the boosted matches of %j", (query) => {
  for (const options of [{ boost: { sales: 1 } }, { boost: { sales: -20, few: 1 }, where: "few<2" }]) {
    const all = everything(query, options);
    expect(all).toHaveLength(index.count(query, options));
    expect(all.map(({ score }) => score)).toEqual(all.map(({ score }) => score).sort((a, b) => b - a));
    expectPages(query, options, all);
  }
});

it.each(QUERIES)("gives the first hits of each group for %j", (query) => {
  for (const options of [{}, { boost: { sales: 1 } }, { sort: "-sales" }, { typing: true }]) {
    const all = everything(query, options);
    for (const distinct of [
      { key: "model", limit: 1 },
      { key: "few", limit: 2 },
      { key: "few", limit: 60 },
    ]) {
      const counts = new Map();
      const expected = all.filter(({ id, meta }) => {
        const group = meta[distinct.key] ?? id;
        return counts.set(group, (counts.get(group) ?? 0) + 1).get(group) <= distinct.limit;
      });
      expectPages(query, { ...options, distinct }, expected);
      expect(index.count(query, { ...options, distinct })).toBe(expected.length);
    }
  }
});

it("marks the matches in hits that come from far down", () => {
  const hits = index.search("w1 w2", { distinct: "model", offset: 150 });
  const plain = new Map(index.search("w1 w2", { limit: Infinity }).map((hit) => [hit.id, hit]));
  expect(hits).toHaveLength(10);
  expect(hits).toEqual(idsOf(hits).map((id) => plain.get(id)));
});

it("groups the documents that are like one, which takes no place itself", () => {
  const all = index.similar("d1", { limit: Infinity });
  const firsts = all.filter(({ meta }, at) => all.findIndex((hit) => hit.meta.few === meta.few) === at);
  expect(index.similar("d1", { distinct: "few" })).toEqual(firsts);
});

it("hides no hit behind another spelling of its number", async () => {
  const versions = await indexOf(["3.1", "3.10", 3.1, "3.10"].map((version, id) => ({ id, version })));
  expect(versions.search(null, { distinct: "version" }).map(({ id }) => id)).toEqual(["0", "1"]);
  expect(versions.count(null, { distinct: "version" })).toBe(2);
});

it("lets popularity decide between equals, and relevance between the others", async () => {
  const small = await indexOf([
    { id: "unknown", text: "sea boots" },
    { id: "liked", text: "sea boots", sales: 3 },
    { id: "famous", text: "a long story in which the sea is named only once", sales: 1e9 },
    { id: "other", text: "sea", sales: 0 },
  ]);
  expect(idsOf(small.search("sea boots", { boost: { sales: 1 }, limit: 2 }))).toEqual(["liked", "unknown"]);
  expect(idsOf(small.search(null, { boost: { sales: 1 } }))).toEqual(["famous", "liked", "other", "unknown"]);
});

it.each([
  { boost: "sales" },
  { boost: { sales: "1" } },
  { boost: { sales: NaN } },
  { distinct: "" },
  { distinct: ["model"] },
  { distinct: { key: "model", limit: 0 } },
])("refuses %j", async (options) => {
  expect(await failureOf(() => index.search("w1", options))).toBe("BAD_OPTION");
});

it.each([[[]], [[5, 5]], [[9, 1]], [["soon"]], [[5, "2024-01-31"]], [5]])("refuses the cuts %j", async (sales) => {
  expect(await failureOf(() => index.facets(null, "sales", { ranges: { sales } }))).toBe("BAD_OPTION");
});
