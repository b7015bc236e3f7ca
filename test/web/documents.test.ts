import { describe, expect, test } from "vitest";
import { PART_UNITS } from "../../src/web/api/document-parts.js";
import { servedApp } from "./support.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

async function partsOf(text, q) {
  const { ask } = await servedApp([{ id: "long", text }]);
  const { parts: outline } = await ask("document", { id: "long", q });
  const parts = await Promise.all(outline.map((_, part) => ask("document", { id: "long", q, part })));
  expect(parts.map((part) => part.text).join("")).toBe(text);
  parts.forEach((part, at) => {
    expect(part.text.length).toBeLessThanOrEqual(PART_UNITS);
    expect(text.startsWith(part.text, outline[at].start)).toBe(true);
    expect(part.matches).toHaveLength(outline[at].matches);
  });
  return { parts, marks: parts.flatMap((part) => part.matches.map((range) => part.text.slice(...range))) };
}

describe("a document in parts", () => {
  test("has its title, its metadata and its matches", async () => {
    const { ask } = await servedApp();
    expect(await ask("document", { id: "tides", q: "tide moon" })).toEqual({
      id: "tides",
      title: "Spring tides",
      titleMatches: [[7, 12]],
      meta: { year: 1999 },
      length: 42,
      parts: [{ start: 0, matches: 1 }],
      text: "The moon pulls the sea, and the sun helps.",
      matches: [[4, 8]],
    });
  });

  test("is cut after lines", async () => {
    const { parts, marks } = await partsOf("The tide comes in.\r\n".repeat(9000), "tides");
    expect(parts.map(({ text }) => text.slice(-2))).toEqual(Array(6).fill("\r\n"));
    expect(marks).toEqual(Array(9000).fill("tide"));
  });

  test("keeps a phrase whole that runs over a line's end", async () => {
    const { marks } = await partsOf(`high\n${"tide, and then high\n".repeat(9000)}`, '"high tide"');
    expect(marks).toEqual(Array(9000).fill("high\ntide"));
  });

  test("cuts a match that is longer than a part", async () => {
    const text = "la ".repeat(30_000).trim();
    expect((await partsOf(text, '"la la"')).marks.join("")).toBe(text);
  });

  test("never parts a surrogate pair", async () => {
    const { parts } = await partsOf(`.${"🌊".repeat(40_000)}`, "");
    expect(parts.map(({ text }) => text.isWellFormed())).toEqual([true, true, true]);
  });

  test("has one part even when empty", async () => {
    expect((await partsOf("", "tide")).parts).toHaveLength(1);
  });
});

describe("a passage's costs", () => {
  const words = Array.from({ length: 700 }, (_, at) => `w${(at * at) % 211}${["", ",", "", "", ".\n", ""][at % 6]}`);

  test.each([
    ["many passages", `  ${words.join(" ")} `],
    ["no spaces", "月が海を引く。潮が満ちる"],
    ["no words", "?!"],
    ["nothing", ""],
  ])("spell the text and add up to the stored bits: %s", async (_, text) => {
    const { ask } = await servedApp([{ id: "a", title: "A title", text }]);
    const passages = [await ask("passage", { id: "a" })];
    while (passages.length < passages[0].passages)
      passages.push(await ask("passage", { id: "a", at: passages.at(-1).end }));
    for (const [number, passage] of passages.entries()) {
      const { tokens, start, end, bits, patternBits, endingBits } = passage;
      expect(passage.number).toBe(number);
      expect(tokens.map((token) => token.text).join("")).toBe(text.slice(start, end));
      expect(sum(tokens.map((token) => token.bits)) + patternBits + endingBits).toBeCloseTo(bits);
      // Each zero that the code happens to end with saves a bit.
      expect(endingBits).toBeGreaterThan(-24);
      expect(endingBits).toBeLessThan(8);
    }
    expect(passages.at(-1).end).toBe(text.length);
  });

  test("fall as the words are used up", async () => {
    const { ask } = await servedApp([{ id: "a", text: "one two three four" }]);
    const costs = (await ask("passage", { id: "a" })).tokens
      .filter(({ kind }) => kind === "word")
      .map(({ bits }) => bits);
    expect(costs).toEqual([2, expect.toBeOneOf([1, 2]), 1, 0]);
  });

  test("stay small beside a huge separator", async () => {
    const { ask } = await servedApp([{ id: "a", text: `a${"-".repeat(100_000)}b` }]);
    const { tokens, end } = await ask("passage", { id: "a" });
    expect([sum(tokens.map(({ text }) => text.length)), end]).toEqual([258, 100_002]);
  });

  test("are sampled from live documents only", async () => {
    const { ask, index } = await servedApp();
    await index.current().remove(["tides", "sailing"]);
    expect((await ask("passage")).id).toBe("lamp");
    await index.current().remove(["lamp"]);
    expect((await ask("passage")).error.message).toBe("The index has no documents.");
  });
});
