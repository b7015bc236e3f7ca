import { expect, it } from "vitest";
import { indexOf } from "../support/indexes.js";
import { catchWarnings } from "../support/warnings.js";

async function stored(document) {
  return [...(await indexOf([document])).documents()][0];
}

class Author {
  name = "Ode";
}

it.each([
  [
    { id: "a", title: new Date(0), by: new Author(), meta: new Author() },
    { id: "a", title: "1970-01-01T00:00:00.000Z", text: "", meta: { name: "Ode", by: { name: "Ode" } } },
  ],
  [
    { id: 7, title: null },
    { id: "7", text: "" },
  ],
  [
    { id: 2n ** 60n, title: 1984, text: null, meta: null },
    { id: "1152921504606846976", title: "1984", text: "" },
  ],
  [
    { id: "a", text: ["one", "two"], author: "Ode", tags: ["x"], gone: undefined, origin: "Peru" },
    { id: "a", text: "one\ntwo", meta: { author: "Ode", tags: ["x"], origin: "Peru" } },
  ],
  [
    { id: "a", text: "", meta: { seen: new Date(0) }, made: new Date(1000) },
    { id: "a", text: "", meta: { seen: "1970-01-01T00:00:00.000Z", made: "1970-01-01T00:00:01.000Z" } },
  ],
  [
    { id: "a", text: "", metadata: { page: 3 } },
    { id: "a", text: "", meta: { page: 3 } },
  ],
])("stores a loose document (%#)", async (given, expected) => {
  expect(await stored(given)).toEqual(expected);
});

it("leaves out what it cannot store, with one warning for each key", async () => {
  const warnings = catchWarnings();
  const loop = { name: "loop" };
  Object.assign(loop, { left: loop, right: loop });
  let shared = [];
  for (let level = 0; level < 50; level++) shared = [shared, shared];
  const unfit = {
    save() {},
    loop,
    shared,
    ratio: Number.NaN,
    map: new Map([[1, 2]]),
    raw: Buffer.from("x"),
    page: "x".repeat(2 ** 20),
  };
  const document = { id: "a", text: "t", ...unfit, kept: 1, clash: 2, meta: { clash: 3 } };
  Object.defineProperty(document, "lazy", { enumerable: true, get: () => JSON.parse("{") });
  expect(await stored(document)).toEqual({ id: "a", text: "t", meta: { clash: 2, kept: 1 } });
  await stored(document);
  expect(warnings().map((message) => /"(\w+)"/.exec(message)[1])).toEqual([...Object.keys(unfit), "lazy"]);
});

it("takes documents as they are when add is called", async () => {
  const index = await indexOf([]);
  const document = { id: 1, text: "first", meta: { tags: ["a"] } };
  const first = index.add([document]);
  Object.assign(document, { id: 2, text: "second" });
  document.meta.tags.push("b");
  await Promise.all([first, index.add([document])]);
  expect(index.get(1)).toEqual({ id: "1", text: "first", meta: { tags: ["a"] } });
  expect(index.get(2)).toEqual({ id: "2", text: "second", meta: { tags: ["a", "b"] } });
  expect(await index.remove([1])).toBe(1);
});

it("copies all of a long list when add is called", async () => {
  const index = await indexOf([]);
  const documents = Array.from({ length: 12_000 }, (_, id) => ({ id, text: "first" }));
  const adding = index.add(documents);
  for (const document of documents) document.text = "second";
  await adding;
  expect(index.count("first")).toBe(12_000);
});

it("lets an outer key win over the same key in meta, however large", async () => {
  const index = await indexOf([{ id: "a", price: 1, notes: "x".repeat(700_000) }]);
  await index.add([{ ...index.get("a"), price: 99, notes: "y".repeat(700_000) }]);
  const { price, notes } = index.get("a").meta;
  expect([price, notes[0]]).toEqual([99, "y"]);
});

it("warns once of an unknown option, and goes on without it", async () => {
  const warnings = catchWarnings();
  const index = await indexOf({ a: "sea", b: "sea" });
  for (let call = 0; call < 3; call++) expect(index.search("sea", { limt: 1 })).toHaveLength(2);
  expect(index.count("sea", { limit: 1, sort: "id" })).toBe(2);
  expect(warnings()).toEqual([expect.stringContaining('The option "limt" of search is ignored')]);
});

it("takes options that are inherited, hidden or getters", async () => {
  class Paging {
    get limit() {
      return 1;
    }
  }
  const index = await indexOf({ a: "sea", b: "sea" });
  for (const options of [new Paging(), Object.create({ limit: 1 }), Object.defineProperty({}, "limit", { value: 1 })])
    expect(index.search("sea", options)).toHaveLength(1);
});
