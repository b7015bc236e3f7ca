import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EditDistance } from "../../src/search/edit-distance.js";
import { newestPart } from "../../src/search/suggest.js";
import { Store } from "../../src/store/store.js";
import { hasPublicData, publicFile } from "../support/files.js";
import { failureOf, idsOf, indexFile, indexOf, madeUpDocuments, markedIn, TINY_LAYOUT } from "../support/indexes.js";
import { editDistance } from "./naive.js";

const HARBOUR = [
  { id: "tide", title: "Spring tides", text: "The moon pulls the sea, and the tide turns." },
  { id: "boat", title: "Small boats", text: "A boat waits for the tide near the old pier." },
  { id: "gull", text: "Gulls follow the boat. Not one is silent." },
  { id: "code", text: "Built for x86_64 in C++; the tool is in C#, version 1,200." },
  { id: "plain", text: "Written in C for 64 kinds of x86 machine, with a 9 inch screen." },
];

describe("the query language", () => {
  it.each([
    ["moon pier", ["boat", "tide"]],
    ["+boat tide", ["boat", "gull"]],
    ["boat -gulls", ["boat"]],
    ["boat NOT gulls", ["boat"]],
    ["moon boat NOT tide", ["gull"]],
    ["boat AND NOT gulls", ["boat"]],
    ["boat AND (NOT gulls)", ["boat"]],
    ["boat (-gulls -moon)", ["boat"]],
    ["moon OR NOT the", ["plain", "tide"]],
    ["NOT NOT moon", ["tide"]],
    ["-moon", []],
    ["moon OR gulls AND silent", ["gull", "tide"]],
    ["(moon OR gulls) AND silent", ["gull"]],
    ["boat AND tide moon", ["boat"]],
    ['"the tide" gulls', ["boat", "tide"]],
    ['"the tide" OR gulls', ["boat", "gull", "tide"]],
    ['("old pier" moon) gulls', ["boat"]],
    ["“sea and the”", ["tide"]],
    ['"tides the moon"', []],
    ['-"old pier" boat', ["gull"]],
    ["moon NEAR/2 sea", ["tide"]],
    ["sea NEAR/1 moon", []],
    ["boat NEAR pier", ["boat"]],
    ["moon NEAR/2 sea NEAR/2 tide", ["tide"]],
    ["(gulls OR tide) NEAR/2 boat", ["gull"]],
    ["tide NEAR/9 tide", []],
    ["moon NEAR/1 (boat AND tide)", []],
    ["title:+boats moon", ["boat"]],
    ['"the old pi*"', ["boat"]],
    ["title:tide", ["tide"]],
    ['title:"small boats"', ["boat"]],
    ["title:(boat OR gulls)", ["boat"]],
    ["tide -title:tide", ["boat"]],
    ["sil*", ["gull"]],
    ["x86_6*", ["code"]],
    ["mono~", ["tide"]],
    ["slinet~1", []],
    ["slinet~", ["gull"]],
    ["x86_64", ["code"]],
    ["1,200", ["code"]],
    ["moon,gulls", ["gull", "tide"]],
    ["c++", ["code"]],
    ["C", ["plain"]],
    ["the moon", ["tide"]],
    ["a moon", ["tide"]],
    ["the +moon", ["tide"]],
    ["for the", ["boat", "code", "gull", "plain", "tide"]],
    ["the -boat", ["code", "tide"]],
  ])("reads %s", async (query, expected) => {
    for (const layout of [undefined, TINY_LAYOUT]) {
      const index = await indexOf(HARBOUR, { layout });
      expect(idsOf(index.search(query)).sort()).toEqual(expected);
      expect(index.count(query)).toBe(expected.length);
    }
  });

  it.each([
    ["moon AND", ["tide"]],
    ["OR moon", ["tide"]],
    ["NOT", ["gull"]],
    ["((moon", ["tide"]],
    ["moon) ()", ["tide"]],
    ['"moon', ["tide"]],
    ['9" screen and 3" moon', ["plain", "tide"]],
    ["--moon", ["tide"]],
    ["gulls -> moon", ["gull", "tide"]],
    ["gulls - moon", ["gull", "tide"]],
    ["author: moon", ["tide"]],
    ["moon~7", ["tide"]],
    ["* ~ + - title:", []],
  ])("searches %s, which does not parse, as words", async (query, expected) => {
    expect(idsOf((await indexOf(HARBOUR)).search(query)).sort()).toEqual(expected);
  });

  it("takes any text without an error, and counts what it finds", async () => {
    const index = await indexOf(HARBOUR, { layout: TINY_LAYOUT });
    const pieces = [
      ...'()"+-*~ :\0“',
      " ",
      " ",
      "AND",
      "OR",
      "NOT",
      "NEAR/2",
      "title:",
      "tide",
      "boat",
      "the",
      "海",
      "\ud800",
    ];
    const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 16, size: "max" }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(fc.oneof(soup, soup, fc.string({ unit: "binary" })), fc.boolean(), (query, all) => {
        expect(index.search(query, { all })).toHaveLength(index.count(query, { all }));
        expect(index.suggest(query)).not.toBe(query);
      }),
      { numRuns: 3000 },
    );
  });

  it("has options for every word, no operators and exact spellings", async () => {
    const index = await indexOf(HARBOUR);
    expect(idsOf(index.search("boat tide", { all: true }))).toEqual(["boat"]);
    expect(idsOf(index.search('-moon "gulls pier"', { plain: true })).sort()).toEqual(["boat", "gull", "tide"]);
    expect(idsOf(index.search("Gulls", { caseSensitive: true }))).toEqual(["gull"]);
    expect(index.search("gulls Gull", { caseSensitive: true })).toEqual([]);
  });

  it.each([
    ["en", "oil well", "oil price"],
    ["de", "Mensch Maschine", "die Maschine"],
    ["none", 'צה"ל ארה"ב', 'צה"ל'],
  ])("in %s requires each word of %s", async (language, query, other) => {
    const index = await indexOf({ query: query.split(" ").reverse().join(" "), other }, { language });
    expect(idsOf(index.search(query, { all: true }))).toEqual(["query"]);
  });

  it("keeps a letter that follows a word", async () => {
    const index = await indexOf({ e: "vitamin E", a: "vitamin A" });
    expect(index.search("what is vitamin a")[0].id).toBe("a");
  });

  it("says when a query is past a limit", async () => {
    const many = Array.from({ length: 100_001 }, (_, at) => `x${at}`).join(" ");
    const index = await indexOf({ many });
    const fuzzy = Array.from({ length: 33 }, (_, at) => `zzz${at}~`).join(" ");
    for (const query of [
      "x".repeat(32_769),
      `${"(".repeat(101)}a${")".repeat(101)}`,
      `${"NOT ".repeat(200)}a`,
      "x*",
      fuzzy,
    ]) {
      expect(await failureOf(() => index.search(query))).toBe("LIMIT");
    }
    expect(index.count("x1*")).toBe(1);
    expect(index.count(many.slice(0, 32_768))).toBe(1);
  });

  it("refuses options that make no sense", async () => {
    const index = await indexOf(HARBOUR);
    for (const options of [
      { limit: -1 },
      { limit: "3" },
      { offset: 0.5 },
      { b: 2 },
      { k1: NaN },
      { snippetWords: 0 },
    ]) {
      expect(await failureOf(() => index.search("tide", options))).toBe("BAD_OPTION");
    }
    expect(index.search("tide", { limit: 0 })).toEqual([]);
  });
});

describe("did you mean", () => {
  it("takes the nearest word, and of those the commonest", async () => {
    const index = await indexOf({ a: "harbour tide", b: "harbour tile", c: "harbor tide" });
    expect(index.suggest("+harbuor AND tife")).toBe("+harbour AND tide");
    expect(index.suggest("hrbuor")).toBe("harbour");
    expect(index.suggest("harbr")).toBe("harbor");
    expect(index.suggest("harbours")).toBeUndefined();
    expect(index.suggest("zebra")).toBeUndefined();
  });

  it("does not offer a word whose documents are gone", async () => {
    const index = await indexOf({ a: "lantern", b: "b", c: "c", d: "d", e: "e" });
    await index.remove(["a"]);
    expect(index.suggest("lanterm")).toBeUndefined();
  });

  it("measures edits as the textbook table does", () => {
    const word = fc.array(fc.constantFrom("a", "b", "c", "𐐀"), { maxLength: 6 });
    fc.assert(
      fc.property(word, word, (a, b) => {
        const distance = new EditDistance(a.join(""), 2);
        expect(Math.min(3, distance.to(b.join("")))).toBe(Math.min(3, editDistance(a, b)));
        if (editDistance(a, b) <= 2) expect(distance.allows(b.join("").slice(0, 3))).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});

it.skipIf(!hasPublicData)("holds every shared search case", async () => {
  for (const line of readFileSync(publicFile("search-cases.jsonl"), "utf8").trim().split("\n")) {
    const { why, documents, query, hits, first, marked } = JSON.parse(line);
    const found = (await indexOf(documents)).search(query);
    if (hits) expect(idsOf(found).sort(), why).toEqual(hits);
    if (first) expect(found[0].id, why).toBe(first);
    if (marked) expect(markedIn(found[0].snippet), why).toEqual(marked);
  }
});

it("looks for corrections in no more of the newest segments than it must", async () => {
  const store = Store.open(await indexFile(madeUpDocuments(40), { layout: { segmentWords: 1000 } }));
  store.read((snapshot) => {
    const { segments } = snapshot;
    const newest = segments.at(-1).segment.header.tierStarts[3];
    expect(segments.length).toBeGreaterThan(3);
    expect(newestPart(snapshot, newest).segments.length).toBe(1);
    expect(newestPart(snapshot, newest + 1).segments.map((live) => segments.indexOf(live))).toEqual([
      segments.length - 2,
      segments.length - 1,
    ]);
    expect(newestPart(snapshot).segments.length).toBe(segments.length);
  });
  store.close();
});
