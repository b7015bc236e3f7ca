import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { failureOf, idsOf, indexOf, markedIn, tinyLayouts } from "../../support/indexes.js";
import { forgivingTests } from "../naive.js";
import { marks } from "./marks.js";

const BOX = { typing: true, typos: true };
const WORDS = "mast masts master mask moat harbour harbinger tide tidal tile anchor anchovy gull gully".split(" ");
const TYPED = [...WORDS, "m", "mas", "harb", "ti", "msat", "harbuor", "anhco", "ancohr", "tidl", "gul", "zzzz"];

it("agrees with a naive search on what is found, marked and counted, and on what comes first", async () => {
  const text = (maxLength) => fc.array(fc.constantFrom(...WORDS), { maxLength }).map((words) => words.join(", "));
  const corpus = fc.array(fc.record({ title: text(2), text: text(12) }), { minLength: 2, maxLength: 14, size: "max" });
  const query = fc.record({
    words: fc.uniqueArray(fc.constantFrom(...TYPED), { minLength: 1, maxLength: 3 }),
    options: fc.constantFrom({ typing: true }, { typos: true }, BOX),
    all: fc.boolean(),
    ranking: fc.constantFrom("default", "bm25"),
  });
  await fc.assert(
    fc.asyncProperty(corpus, tinyLayouts, fc.array(query, { minLength: 8 }), async (added, layout, queries) => {
      const index = Index.open(":memory:", { create: true, layout });
      await index.add(added.map((document, at) => ({ id: `${at}`, kind: "any", ...document })));
      await index.remove(["0"]);
      const live = added.map(({ title, text }, at) => (at === 0 ? [] : (`${title} ${text}`.match(/\w+/g) ?? [])));
      for (const { words, options: forgiving, all, ranking } of queries) {
        const [typed, options] = [words.join(" "), { ...forgiving, all }];
        const tests = forgivingTests(words, [...new Set(live.flat())], options);
        const has = (id, kind, each = all) => tests[each ? "every" : "some"]((own) => live[id].some(own[kind]));
        const hits = index.search(typed, { ...options, ranking, limit: Infinity });
        const ids = idsOf(hits);
        for (const id of live.keys()) if (has(id, "must")) expect(ids, typed).toContain(`${id}`);
        for (const id of ids) {
          expect(has(id, "may"), typed).toBe(true);
          const marked = Object.values(index.highlight(id, typed, options))
            .flat()
            .flatMap(markedIn);
          expect(
            marked.filter((word) => !tests.some(({ may }) => may(word))),
            typed,
          ).toEqual([]);
          expect(marked, typed).toEqual(
            expect.arrayContaining(live[id].filter((word) => tests.some(({ must }) => must(word)))),
          );
        }
        const places = (test) => ids.flatMap((id, at) => (test(id) ? at : []));
        const asTyped = places((id) => has(id, "isTyped", true));
        expect(asTyped, typed).toEqual([...asTyped.keys()]);
        const lacking = places((id) => tests.some(({ may }) => live.flat().some(may) && !live[id].some(may)));
        expect(Math.max(...places((id) => has(id, "must", true))), typed).toBeLessThanOrEqual(Math.min(...lacking));
        expect(index.count(typed, options)).toBe(ids.length);
        expect(index.facets(typed, "kind", options).kind[0]?.count ?? 0).toBe(ids.length);
        expect(index.search(typed, { ...options, ranking, offset: 1, limit: 2 })).toEqual(hits.slice(1, 3));
      }
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 30) },
  );
});

it.each([
  "the theory of a vitamin",
  "Wi-Fi in C++ AND more",
  "don't pay 1,299.99 for v3.8",
  "数据库的备份",
  "ห้องสมุดเปิด",
])("keeps the document %s through every keystroke", async (text) => {
  const index = await indexOf({ text, other: "plain tea" });
  for (let end = 1; end <= text.length; end++) {
    for (const all of [false, true])
      expect(idsOf(index.search(text.slice(0, end), { ...BOX, all })), text.slice(0, end)).toContain("text");
  }
});

it("keeps a code that is typed without its hyphen", async () => {
  for (const query of ["wh10", "wh1000x"]) expect(await marks("WH-1000XM5", query, BOX)).toEqual(["WH-1000XM5"]);
});

it.each([
  ["lantern", "lant "],
  ["lantern", '"lant"'],
  ["lantern", '"lanturn"'],
  ["cat", "cta "],
  ["cabin", "cbain1234 "],
  ["48213", "48231 "],
])("does not find %s by %j", async (text, query) => {
  expect(await marks(text, query, BOX)).toEqual([]);
});

it("excludes no completion and no correction", async () => {
  const index = await indexOf({ a: "ship lantern" });
  for (const query of ["ship -lant", "ship -lanturn", "NOT (lanturn OR mast) ship"])
    expect(index.count(query, BOX), query).toBe(1);
});

it("corrects one part of a word, and a word whose stem is known", async () => {
  expect(await marks("python3-numpy", "python3-nmupy", BOX)).toEqual(["python3-numpy"]);
  const index = await indexOf({ other: "transfer transfer", meant: "it was transferred by post" });
  expect(idsOf(index.search("transfered", { typos: true }))).toEqual(["meant", "other"]);
});

it("puts the commoner correction first, and the word as typed above a title", async () => {
  const index = await indexOf([
    { id: "rare", title: "Carter", text: "carter" },
    ...Array.from({ length: 40 }, (_, at) => ({ id: at, text: "the charter of a ship" })),
  ]);
  expect(index.search("charter", { typos: true, limit: 50 }).at(-1).id).toBe("rare");
  expect(index.search("chrter", { typos: true, limit: 50 }).at(-1).id).toBe("rare");
});

it("puts a common word above a slip that only shares the typed stem, and says so", async () => {
  const index = await indexOf({ slip: "ouput", ...Array(12).fill("outputs") });
  expect(index.search("ouputs", { typos: true, limit: 20 }).at(-1).id).toBe("slip");
  expect(index.suggest("ouputs", { typos: true })).toBe("outputs");
  expect(index.search("ouput", { typos: true })[0].id).toBe("slip");
});

it("sets no limit on the words that an unfinished one may become", async () => {
  const index = await indexOf({ many: Array.from({ length: 100_001 }, (_, at) => `x${at}y`).join(" ") });
  expect(index.count("x", { typing: true })).toBe(1);
  expect(await failureOf(() => index.count("*y"))).toBe("LIMIT");
});

it("says when a pasted text has too many words to correct", async () => {
  const notices = [];
  const index = await indexOf({ a: "lantern" });
  expect(index.count("lanturn ".repeat(100), { typos: true, onNotice: (notice) => notices.push(notice) })).toBe(1);
  expect(notices).toEqual([expect.stringMatching(/^Only the first/)]);
});
