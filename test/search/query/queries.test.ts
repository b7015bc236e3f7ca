import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf, idsOf, indexOf, TINY_LAYOUT } from "../../support/indexes.js";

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
