import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { idsOf, indexOf, madeUpDocuments, seededRandom, tinyLayouts } from "../../support/indexes.js";
import { closesAlone, naiveSearch, typed } from "../naive.js";

const WORDS = "sea sea sea Sea seas moon moon Moon mono tide tides tidal happy happiness café cafe run running".split(
  " ",
);
const word = fc.constantFrom(...WORDS);
const text = (maxLength) =>
  fc
    .array(fc.tuple(word, fc.constantFrom(" ", " ", " ", ", ", ".\r\n", "-")), { maxLength, size: "max" })
    .map((pairs) => pairs.flat().join(""));
const corpus = fc
  .array(fc.record({ title: text(6), text: text(25) }, { requiredKeys: ["text"] }), {
    minLength: 1,
    maxLength: 14,
    size: "max",
  })
  .map((documents) => documents.map((document, at) => ({ id: `d${at}`, ...document })));

const leafOf = (kind, fields) =>
  fc.record({ kind: fc.constant(kind), field: fc.nat(6).map((roll) => (roll === 3 ? "title" : undefined)), ...fields });
const WEIGHTS = [undefined, undefined, undefined, 2, 0.5];
const leaf = fc.oneof(
  {
    weight: 4,
    arbitrary: leafOf("word", { text: fc.constantFrom(...WORDS, "absent"), weight: fc.constantFrom(...WEIGHTS) }),
  },
  { weight: 2, arbitrary: leafOf("phrase", { words: fc.array(word, { minLength: 1, maxLength: 3 }) }) },
  leafOf("joined", { words: fc.tuple(word, word).filter((pair) => closesAlone(pair, WORDS)) }),
  leafOf("prefix", { text: fc.constantFrom("s", "tid", "happy", "Mo", "runn", "café") }),
  leafOf("wildcard", { text: fc.constantFrom("*ing", "t*s", "*id*", "M*n*", "h*pp*ss", "*fé") }),
  leafOf("fuzzy", { text: fc.constantFrom("mono", "tide", "esa", "hapy"), edits: fc.constantFrom(1, 2) }),
);
const { query } = fc.letrec((tie) => {
  // The first part is never excluded, so that each group asks for something.
  const groupOf = (kind, signs) => {
    const part = (choices) =>
      fc.tuple(tie("query"), fc.constantFrom(...choices)).map(([node, sign]) => ({ ...node, sign }));
    const rest = fc.array(part(signs), { minLength: 1, maxLength: 2 });
    return fc
      .tuple(part(signs.filter((sign) => sign !== "-")), rest)
      .map(([first, others]) => ({ kind, parts: [first, ...others] }));
  };
  return {
    query: fc.oneof(
      { maxDepth: 3 },
      { weight: 3, arbitrary: leaf },
      fc.record({ kind: fc.constant("near"), left: leaf, right: leaf, distance: fc.nat(6) }),
      groupOf("and", [undefined, undefined, "-"]),
      groupOf("or", [undefined]),
      { weight: 2, arbitrary: groupOf("list", [undefined, undefined, undefined, "+", "-"]) },
    ),
  };
});
const options = fc.record(
  {
    k1: fc.constantFrom(0.5, 2),
    b: fc.constantFrom(0, 1),
    titleWeight: fc.constantFrom(1, 3.5),
    all: fc.boolean(),
    caseSensitive: fc.boolean(),
  },
  { requiredKeys: [] },
);

const rounded = (hits) => Object.fromEntries(hits.map(({ id, score }) => [id, Number(score.toFixed(7))]));

function expectAgreement(index, documents, tree, given) {
  const settings = { ...given, ranking: "bm25" };
  const text = typed(tree);
  const hits = index.search(text, { ...settings, limit: Infinity, snippetWords: 4 });
  expect(rounded(hits), text).toEqual(rounded(naiveSearch(documents, tree, settings)));
  expect(hits.map((hit) => hit.score)).toEqual(hits.map((hit) => hit.score).sort((a, b) => b - a));
  expect(index.count(text, settings), text).toBe(hits.length);
  // A short page is found with pruning and lazy decoding, and must be a slice of the exhaustive list.
  expect(index.search(text, { ...settings, limit: 2, offset: 1, snippetWords: 4 }), text).toEqual(hits.slice(1, 3));
  for (const { id, snippet, titleMatches } of hits) {
    const whole = documents.find((document) => document.id === id).text;
    expect(whole.slice(snippet.start, snippet.start + snippet.text.length)).toBe(snippet.text);
    expect(snippet.matches.length > 0 || titleMatches !== undefined, `${text} marks nothing in ${id}`).toBe(true);
    const first = snippet.start + (snippet.matches[0]?.[0] ?? 0);
    expect(snippet.line).toBe(whole.slice(0, first).split("\n").length);
  }
}

it("agrees with a naive search on every operator, however the text is cut and whatever was deleted", async () => {
  const cases = fc.array(fc.tuple(query, options), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(corpus, tinyLayouts, fc.nat(3), cases, async (added, layout, deletions, queries) => {
      const index = Index.open(":memory:", { create: true, layout, cacheBytes: 20_000 });
      await index.add(added);
      const removed = added.filter((_, at) => at % 5 === 1 && at < 5 * deletions);
      await index.remove(idsOf(removed));
      const documents = added.filter((document) => !removed.includes(document));
      for (const [tree, settings] of queries) expectAgreement(index, documents, tree, settings);
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 100) },
  );
});

it("skips by score bounds without changing the top hits", async () => {
  const documents = madeUpDocuments(3000);
  const index = await indexOf(documents, { layout: { segmentWords: 50_000 } });
  expect(index.stats().segments).toBeGreaterThan(1);
  for (const { text } of documents.slice(0, 150)) {
    const words = text.split(" ").slice(0, 5).join(" ");
    const exhaustive = index.search(words, { limit: Infinity, snippets: false });
    expect(index.search(words, { limit: 5, snippets: false })).toEqual(exhaustive.slice(0, 5));
  }
});

it("agrees with it in an index of full segments that has outgrown its cache", async () => {
  const random = seededRandom(3);
  // No stemmer shortens these, and the first few are by far the commonest.
  const wordOf = (rank) => `${Array.from(String(rank), (digit) => "bdfgjmpqvz"[digit]).join("a")}ok`;
  const drawn = () => wordOf(Math.floor(3000 ** (random(1000) / 1000)));
  const added = Array.from({ length: 10_000 }, (_, at) => ({
    id: `d${at}`,
    text: Array.from({ length: 1 + random(40) }, drawn).join(" "),
  }));
  const index = await indexOf(added, { layout: { segmentWords: 40_000, passageWords: 12 }, cacheBytes: 100_000 });
  await index.remove(idsOf(added.filter((_, at) => at % 50 === 0)));
  const documents = added.filter((_, at) => at % 50 !== 0);
  expect(index.stats().segments).toBeGreaterThan(3);
  const hasPairFilters = ({ segment }) =>
    segment.pairs.rangesOf([1, 2999].map((rank) => [{ text: wordOf(rank), occurrences: 1e4 }])) !== undefined;
  expect(index.store.read(({ segments }) => segments.some(hasPairFilters))).toBe(true);

  const word = (rank, sign) => ({ kind: "word", text: wordOf(rank), sign });
  const phraseFrom = (at) => ({ kind: "phrase", words: documents[at].text.split(" ").slice(0, 3) });
  for (const tree of [
    { kind: "list", parts: Array.from({ length: 120 }, (_, at) => word(at + 1)) },
    { kind: "list", parts: [word(1), word(40), word(900), word(3, "-")] },
    { kind: "and", parts: [word(1), word(2), word(700)] },
    { kind: "or", parts: [phraseFrom(5), phraseFrom(9000), word(2500)] },
    { kind: "phrase", words: [wordOf(300), wordOf(1)] },
    { kind: "near", left: word(60), right: word(7), distance: 3 },
    { kind: "prefix", text: "daf" },
    { kind: "wildcard", text: "*zav*k" },
    { kind: "fuzzy", text: wordOf(345), edits: 1 },
  ]) {
    const expected = naiveSearch(documents, tree);
    const hits = index.search(typed(tree), { ranking: "bm25" });
    const scores = (list) => list.slice(0, 10).map(({ score }) => score.toFixed(7));
    expect(scores(hits), typed(tree)).toEqual(scores(expected));
    expect(rounded(expected)).toMatchObject(rounded(hits));
    expect(index.count(typed(tree))).toBe(expected.length);
    for (const { snippet } of hits) expect(snippet.matches).not.toEqual([]);
  }
});
