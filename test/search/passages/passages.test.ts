// Passages against what plain strings say they must be.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { indexFolder } from "../../ingest/support.js";
import { projectRoot } from "../../support/files.js";
import { failureOf, idsOf, indexOf, markedIn, TINY_LAYOUT } from "../../support/indexes.js";

const WORDS = ["boat", "rope", "tide", "gull", "mast", "kelp", "reef", "dock"];
const wordsIn = (text) => text.toLowerCase().match(/[a-z\d]+/g) ?? [];
const filler = (sentences) => "Nothing much happened here on that day. ".repeat(sentences);

const sentence = fc
  .tuple(fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 9 }), fc.constantFrom(".", "?", '!"'))
  .map(([words, end]) => `${end.endsWith('"') ? '"' : ""}Then ${words.join(" ")}${end}`);
const sentences = fc.array(fc.tuple(sentence, fc.constantFrom(" ", " ", "\n", "\r\n\r\n")), {
  maxLength: 40,
  size: "max",
});

it("gives whole sentences of about the size, which together have every match once", async () => {
  const cases = fc.record({
    texts: fc.array(sentences, { minLength: 1, maxLength: 4 }),
    query: fc.uniqueArray(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 2 }),
    words: fc.integer({ min: 1, max: 90 }),
    passageWords: fc.constantFrom(3, 17, 160),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ texts, query, words, passageWords }) => {
      const index = Index.open(":memory:", {
        create: true,
        layout: { ...TINY_LAYOUT, passageWords, segmentWords: 400 },
      });
      await index.add(texts.map((parts, id) => ({ id, text: parts.flat().join("") })));
      const found = index.passages(query.join(" "), { words, limit: Infinity });
      expect(found.map(({ score }) => score)).toEqual(found.map(({ score }) => score).sort((a, b) => b - a));
      texts.forEach((parts, id) => {
        const text = parts.flat().join("");
        const starts = parts.map((_, at) => parts.slice(0, at).flat().join("").length);
        const ends = starts.map((start, at) => start + parts[at][0].length);
        const own = found.filter((passage) => passage.id === String(id)).sort((a, b) => a.start - b.start);
        let previousEnd = 0;
        for (const passage of own) {
          const end = passage.start + passage.text.length;
          expect(passage.text).toBe(text.slice(passage.start, end));
          expect([starts.includes(passage.start), ends.includes(end)]).toEqual([true, true]);
          expect(passage.start).toBeGreaterThanOrEqual(previousEnd);
          expect(wordsIn(passage.text).length).toBeLessThanOrEqual(Math.max(10, words + 5));
          expect(passage.matches).not.toEqual([]);
          previousEnd = end;
        }
        const marked = own.flatMap(({ start, matches }) => matches.map(([from]) => start + from));
        expect(marked).toEqual(Array.from(text.matchAll(new RegExp(query.join("|"), "g")), ({ index }) => index));
      });
      const capped = index.passages(query.join(" "), { words, limit: Infinity, perDocument: 1 });
      expect(idsOf(capped).sort()).toEqual([...new Set(idsOf(found))].sort());
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 60) },
  );
});

it("finds the one place that answers, in a long report among many documents that have the words apart", async () => {
  const apart = `The tide came. ${filler(80)}The moon rose. ${filler(80)}`;
  const others = Array.from({ length: 60 }, (_, id) => ({ id, text: id % 2 ? apart.repeat(2) : "Tide tables." }));
  const report = { id: "report", text: `${filler(2000)}The moon makes the tide turn. ${filler(2000)}`, year: 2020 };
  const index = await indexOf([...others, report]);
  const [best] = index.passages("why does the tide follow the moon?", { words: 100 });
  expect([best.id, best.meta, markedIn(best)]).toEqual(["report", { year: 2020 }, ["moon", "tide"]]);
  expect(Math.abs(wordsIn(best.text).length - 100)).toBeLessThan(7);
  expect(best.matches[0][0]).toBeGreaterThan(100);
  expect(idsOf(index.passages("tide", { where: "year=2020" }))).toEqual(["report"]);
  expect(idsOf(index.passages('"tide turn"'))).toEqual(["report"]);
  expect(index.passages("tide -moon", { limit: 50 })).toHaveLength(30);
});

it("tells a rare word from a common one within a single document", async () => {
  const index = await indexOf({ a: `${`A rope and a rope. ${filler(25)}`.repeat(30)}One anchor. ${filler(50)}` });
  expect(markedIn(index.passages("rope anchor", { words: 30 })[0])).toEqual(["anchor"]);
});

it("stays within a section, and says where it is", async () => {
  const contents = "- [Ropes](#ropes)\n- [Tides](#tides)\n- [Gulls](#gulls)";
  const page = `# Guide\n\n${contents}\n\n## Ropes\n\nCoil them.\n\n## Tides\n\nThey turn twice a day.\n\n## Gulls\n\nLoud.\n`;
  const { index, again } = await indexFolder({ "a.md": page });
  await again({ baseUrl: "/notes" });
  expect(index.passages("tides")).toEqual([
    {
      id: "d/a.md",
      title: "Guide",
      score: expect.any(Number),
      text: "## Tides\n\nThey turn twice a day.",
      start: page.indexOf("## Tides"),
      matches: [[3, 8]],
      section: { heading: "Tides", anchor: "tides" },
      url: "/notes/a.md#tides",
    },
  ]);
});

it.each([
  ["Ask Dr. Reef, e.g. about the tide. He knows.", "tide", "Ask Dr. Reef, e.g. about the tide."],
  ["雨が降った。「潮が引いた。」船が出た。", "潮", "「潮が引いた。」"],
])("cuts %s at the ends of its sentences", async (text, query, expected) => {
  const index = await indexOf({ text });
  expect(index.passages(query, { words: 2 })[0].text).toBe(expected);
});

it("cuts a text without sentences near the size, and shows the opening of one that matches by its title", async () => {
  const text = `${"pad ".repeat(3000)}tide${" pad".repeat(3000)}`;
  const index = await indexOf([{ id: "a", title: "Moon", text }]);
  for (const query of ["tide", "moon"]) {
    const found = index.passages(query);
    expect(found).toHaveLength(1);
    expect(Math.abs(wordsIn(found[0].text).length - 200)).toBeLessThan(50);
    expect(found[0].start === 0).toBe(query === "moon");
  }
});

it("names the option plain when quotes match nothing, and checks its options", async () => {
  const index = await indexOf({ a: "The tide is turning." });
  const notices = [];
  const ask = (query, options) => index.passages(query, { onNotice: (notice) => notices.push(notice), ...options });
  expect([ask('is "turning tide" a saying?', { plain: true }).length, ask('"zebra"'), ask(""), notices]).toEqual([
    1,
    [],
    [],
    [],
  ]);
  expect([ask('is "turning tide" a saying?'), notices]).toEqual([[], [expect.stringContaining("plain")]]);
  expect([ask("tide", { distinct: "id" }).length, notices[1]]).toEqual([1, expect.stringContaining("perDocument")]);
  for (const options of [{ words: 0 }, { words: "9" }, { perDocument: 0 }, { limit: -1 }]) {
    expect(await failureOf(() => ask("tide", options))).toBe("BAD_OPTION");
  }
});

it("fuses by rank as the guide says", async () => {
  const guide = readFileSync(join(projectRoot, "docs/passages.md"), "utf8");
  const fuse = new Function(`${/^function fuse.*?^}/ms.exec(guide)[0]}; return fuse;`)();
  const index = await indexOf({ a: "Tide after tide.", b: "Calm. Then the tide came." });
  const byMeaning = [
    { id: "c", start: 0, text: "The sea rose." },
    { id: "b", start: 6, text: "Then the tide" },
  ];
  expect(idsOf(fuse([index.passages("tide"), byMeaning]))).toEqual(["b", "a", "c"]);
});
