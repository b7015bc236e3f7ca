import { expect, test } from "vitest";
import { SHOP, SHOP_FIELDS, shopIds } from "../support/shop.js";
import { servedApp } from "./support.js";

const shop = () => servedApp(SHOP, { fields: SHOP_FIELDS });

test.each([
  ["search?q=wind&sort=brand&sort=-price", (index) => index.search("wind", { sort: ["brand", "-price"] })],
  ["search?q=spring+tide&ranking=bm25", (index) => index.search("spring tide", { ranking: "bm25" })],
  ["search?q=sextant&expand=true", (index) => index.search("sextant", { expand: true })],
  ["count?q=sextant&expand=true", (index) => ({ count: index.search("sextant", { expand: true, limit: 99 }).length })],
  ["count?where=price<50", () => ({ count: shopIds(({ price }) => price < 50).length })],
  [
    "list?where=tags=night&sort=price&offset=1",
    (index) => index.search(null, { where: "tags=night", sort: "price" }).slice(1),
  ],
  ['list?where={"tags":["fog","rain"]}', (index) => index.search(null, { where: { tags: ["fog", "rain"] } })],
  ["facets?key=brand&key=tags&limit=2", (index) => index.facets(null, ["brand", "tags"], { limit: 2 })],
  ["facets?key=tags&q=wind&where=price<60", (index) => index.facets("wind", "tags", { where: "price<60" })],
  ["facets?key=tags&query=wind", (index) => index.facets("wind", "tags")],
  ["similar?id=barometer&limit=3", (index) => index.similar("barometer", { limit: 3 })],
  ["completions?q=wool+w", (index) => index.complete("wool w")],
  ["highlight?id=smock&q=wind", (index) => index.highlight("smock", "wind")],
  ["search?q=baromter+an&typing=1&typos=1", (index) => index.search("baromter an", { typing: true, typos: true })],
  ["search?q=wind&boost=price:-2&boost=added", (index) => index.search("wind", { boost: { price: -2, added: 1 } })],
  ["list?distinct=brand:2", (index) => index.search(null, { distinct: { key: "brand", limit: 2 } })],
  [
    'list?where={"not":{"or":["price<30","tags=night"]}}',
    (index) => index.search(null, { where: ["price>=30", "tags!=night"] }),
  ],
  [
    "facets?key=price&ranges=price:50,100&where=price<20&multiSelect=true",
    (index) => index.facets(null, "price", { ranges: { price: [50, 100] } }),
  ],
  ["bounds?key=price&q=wind", (index) => index.bounds("wind", "price")],
  ["keys", (index) => index.keys()],
  ["values?id=smock&id=nobody&key=Tags", () => [["wind", "shore"], []]],
])("/api/%s answers as the library does", async (address, expected) => {
  const { app, index } = await shop();
  const answer = await (await app.request(`/api/${address}`)).json();
  expect(Object.keys(answer)).not.toEqual([]);
  expect(answer).toEqual(expected(index.current()));
});

test("an open document has the matches of its fields", async () => {
  const { ask } = await shop();
  expect((await ask("document", { id: "smock", q: "wind" })).fieldMatches).toEqual({
    tags: [{ text: "wind", matches: [[0, 4]] }],
  });
});

test("notices come in a header, in ASCII, and as many as fit", async () => {
  const { app } = await shop();
  const noticesOf = async (where) =>
    (await app.request(`/api/list?${new URLSearchParams(where.map((own) => ["where", own]))}`)).headers.get(
      "Foreword-Notices",
    );
  expect(await noticesOf(["price<50"])).toBeNull();
  const header = await noticesOf(["größe=1"]);
  expect(header).toMatch(/^[ -~]+$/);
  expect(JSON.parse(header)).toEqual([expect.stringContaining('No document has the key "größe"')]);
  const many = await noticesOf(Array.from({ length: 200 }, (_, at) => `key${at}!=1`));
  expect(many.length).toBeLessThanOrEqual(3000);
  expect(JSON.parse(many)[0]).toContain('"key0"');
});

test.each([
  ["facets", 400, "key is required"],
  ["search?q=a&ranking=best", 400, "ranking must be"],
  ["search?q=a&timeoutMs=soon", 400, "timeoutMs must be a whole number"],
  ["list?q=a", 400, '"q" is unknown'],
  ["list?sort=", 400, "sort takes a key"],
  ['list?where={"price":{"near":1}}', 400, "has no operator"],
  ['list?where={"or":["price!=1"', 400, "not valid JSON"],
  ["similar?id=nobody", 404, '"nobody"'],
  ["highlight?id=nobody&q=a", 404, '"nobody"'],
])("/api/%s is refused", async (address, status, reason) => {
  const response = await (await shop()).app.request(`/api/${address}`);
  expect([response.status, (await response.json()).error.message]).toEqual([status, expect.stringContaining(reason)]);
});
