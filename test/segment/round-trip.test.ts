import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Index } from "../../src/index.js";
import { exportJsonLines } from "../../src/store/export/export.js";
import { Store } from "../../src/store/store.js";
import { failureOf, indexOf, madeUpDocuments, tinyLayouts } from "../support/indexes.js";

const PIECES = [
  " ",
  " ",
  "  ",
  "\r\n",
  "\0",
  "\ud83d",
  "\ude00",
  "😀",
  "海",
  "ไ",
  "é",
  "e\u0301",
  "C++",
  "the",
  "The",
  "THE",
  "McX",
  "Fourteenletter",
  '"\\',
  "Þ÷",
  "ΣΑ",
  "ǅ",
  "7",
];
const anyUnit = fc.nat(0xffff).map((unit) => String.fromCharCode(unit));
const text = fc
  .array(
    fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...PIECES) },
      anyUnit,
      fc.string({ unit: "binary", maxLength: 3 }),
    ),
    {
      maxLength: 40,
      size: "max",
    },
  )
  .map((pieces) => pieces.join(""));
const id = fc.oneof(fc.stringMatching(/^a?[0189]{1,3}$/), text.filter(Boolean));
const meta = fc
  .dictionary(text, fc.jsonValue({ maxDepth: 2 }), { maxKeys: 2 })
  .map((value) => JSON.parse(JSON.stringify(value)));
const documents = fc.uniqueArray(fc.record({ id, title: text, text, meta }, { requiredKeys: ["id", "text"] }), {
  selector: (document) => document.id,
  maxLength: 12,
});

it("exports as JSON Lines exactly what JSON.stringify would", async () => {
  await fc.assert(
    fc.asyncProperty(documents, tinyLayouts, async (added, layout) => {
      const store = Store.open(":memory:", { create: true, layout });
      await store.write(async (batch) => {
        for (const document of added) await batch.add(document);
      });
      let exported = "";
      for await (const { pieces } of exportJsonLines(store)) exported += Buffer.concat(pieces);
      expect(exported).toBe(
        added.map(({ id, title, text, meta }) => `${JSON.stringify({ id, title, text, meta })}\n`).join(""),
      );
      store.close();
    }),
    { numRuns: 60 },
  );
});

describe("every document comes back exactly", () => {
  it("whatever its text and however it is cut", async () => {
    await fc.assert(
      fc.asyncProperty(documents, fc.option(tinyLayouts, { nil: undefined }), async (added, layout) => {
        const index = Index.open(":memory:", { create: true, layout, cacheBytes: 0 });
        await index.add(added);
        expect([...index.documents()]).toEqual(added);
        expect(added.map((document) => index.get(document.id))).toEqual(added);
        expect(index.check().problems).toEqual([]);
        index.close();
      }),
      { numRuns: Number(process.env.RUNS ?? 150) },
    );
  });

  it.each([
    ["the empty document", () => ""],
    ["white space alone", () => " \t\r\n"],
    ["one word a million times", () => "sea ".repeat(1_000_000)],
    ["a word of 1 MB", () => "x".repeat(2 ** 20)],
    ["a separator of 1 MB", () => `a${"-= ".repeat(350_000)}b`],
    ["a letter under 100,000 marks", () => `e${"\u0301".repeat(100_000)}`],
    ["astral letters across a cut", () => "𐐀".repeat(1000)],
    ["every code unit", () => Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).join("")],
  ])("%s", async (_, make) => {
    const text = make();
    const index = await indexOf({ before: "a", text, after: "b" });
    expect(index.get("text").text === text).toBe(true);
    expect(index.check().problems).toEqual([]);
  });

  it("with ids that count up", async () => {
    const ids = ["8", "9", "10", "a", "a1", "a2", "099", "100", "x-9", "x-10", "__proto__"];
    const index = await indexOf(ids.map((id) => ({ id, text: id })));
    expect(ids.map((id) => index.get(id).text)).toEqual(ids);
    expect(index.get("11")).toBeUndefined();
  });

  it("from stripes and blocks of the real size", async () => {
    const added = madeUpDocuments(2000, 100);
    const index = await indexOf(added);
    expect([...index.documents()]).toEqual(added);
    const { bytes, fileBytes } = index.stats();
    expect(Object.values(bytes).reduce((a, b) => a + b)).toBe(fileBytes);
    expect(bytes.overhead).toBeGreaterThan(0);
    expect(bytes.overhead).toBeLessThan(7 * 4096);
  });
});

it("ranks and finds documents whose words and passages outnumber 16 bits", async () => {
  const lengths = [70_000, 65_535, 65_534, 3];
  const added = lengths.map((words, at) => ({ id: `long${at}`, text: `sea ${"x ".repeat(words - 1)}` }));
  for (let at = 0; at < 40_000; at++) added.push({ id: `${at}`, title: `t${at % 16_384}`, text: "" });
  const index = await indexOf(added, { layout: { passageWords: 8 } });
  expect(index.search("sea").map((hit) => hit.id)).toEqual(["long3", "long2", "long1", "long0"]);
  expect(index.search("t7").map((hit) => hit.id)).toEqual(["7", "16391", "32775"]);
  expect(index.check().problems).toEqual([]);
});

it("exports spellings and documents that are longer than its pieces", async () => {
  const added = [{ id: "é\n", text: `${'"\0'.repeat(200_000)}${"Überlängenwörter ".repeat(40_000)}🚢` }];
  const store = Store.open(":memory:", { create: true });
  await store.write((batch) => batch.addAll(added));
  const pieces = [];
  for await (const lines of exportJsonLines(store)) pieces.push(...lines.pieces);
  store.close();
  expect(Buffer.concat(pieces).toString() === `${JSON.stringify(added[0])}\n`).toBe(true);
});

it("replaces a repeated id, whether or not the ids before it counted up", async () => {
  const index = await indexOf(["1", "2", "2", "10", "1"].map((id, at) => ({ id, text: `${at}` })));
  expect([...index.documents()].map(({ id, text }) => `${id}=${text}`)).toEqual(["2=2", "10=3", "1=4"]);
});

it("spends no order bits on what the postings already say", async () => {
  const { bytes, passages } = (await indexOf({ a: "sea ".repeat(100_000).trim() })).stats();
  expect(passages).toBeGreaterThan(100);
  expect(bytes.order).toBeLessThan(8);
});

it("finds a word longer than the longest token", async () => {
  const long = "abcdefg".repeat(100);
  const index = await indexOf({ a: `x ${long} y`, b: long.slice(0, 600) });
  expect(index.search(long).map((hit) => hit.id)).toEqual(["a"]);
});

describe("a document that cannot be kept as it is", () => {
  const circular = {};
  circular.self = circular;
  it.each([
    ["BAD_INPUT", null],
    ["BAD_INPUT", { id: NaN, text: "x" }],
    ["BAD_INPUT", { id: "", text: "x" }],
    ["BAD_INPUT", { id: "a", text: {} }],
    ["BAD_INPUT", { id: "a", text: "x", title: true }],
    ["BAD_INPUT", { id: "a", text: "x", meta: [1] }],
    ["BAD_INPUT", { id: "a", text: "x", meta: { n: NaN } }],
    ["BAD_INPUT", { id: "a", text: "x", meta: { known: new Map() } }],
    ["BAD_INPUT", { id: "a", text: "x", meta: circular }],
    ["LIMIT", { id: "a".repeat(4097), text: "x" }],
    ["LIMIT", { id: "a", text: "x".repeat(128 * 2 ** 20 + 1) }],
    ["LIMIT", { id: "a", text: "x", meta: { note: "x".repeat(2 ** 20) } }],
  ])("is refused with %s, and nothing is added (%#)", async (code, document) => {
    const index = await indexOf({});
    expect(await failureOf(() => index.add([{ id: "fine", text: "x" }, document]))).toBe(code);
    expect(index.size).toBe(0);
  });
});
