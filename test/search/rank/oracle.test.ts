// The default ranking against its definition, worked out on plain strings.
import fc from "fast-check";
import { expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { idsOf, indexOf, madeUpDocuments, TINY_LAYOUT } from "../../support/indexes.js";

const WEIGHTS = { title: 2, text: 1, tags: 3 };
const stem = (word) => word.replace(/s$/, "");
const saturated = (frequency) => (2.2 * frequency) / (frequency + 1.2);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Each field as a list of items, each a list of words. */
const itemsOf = (document, field) => [document[field] ?? []].flat().map((item) => item.split(" ").filter(Boolean));

function naiveScores(documents, query) {
  const fields = Object.keys(WEIGHTS);
  const meanLength = (field) => {
    const lengths = documents.map((document) => itemsOf(document, field).flat().length).filter(Boolean);
    return sum(lengths) / lengths.length;
  };
  const frequency = (document, matches) =>
    sum(
      fields.map((field) => {
        const words = itemsOf(document, field).flat();
        const count = words.filter(matches).length;
        return count && (WEIGHTS[field] * count) / (0.25 + (0.75 * words.length) / meanLength(field));
      }),
    );
  const idf = (matches) => {
    const having = documents.filter((document) => frequency(document, matches) > 0).length;
    return Math.log(1 + (documents.length - having + 0.5) / (having + 0.5));
  };
  const like = (typed) => (word) => stem(word) === stem(typed);
  const bm25f = (document, matches) => idf(matches) * saturated(frequency(document, matches));
  const stands = (document, first, second, test) =>
    fields
      .flatMap((field) => itemsOf(document, field))
      .some((words) => words.some((a, i) => like(first)(a) && words.some((b, j) => like(second)(b) && test(j - i))));
  return documents.flatMap((document) => {
    const words = query.map((typed) => 0.9 * bm25f(document, like(typed)) + 0.1 * bm25f(document, (w) => w === typed));
    const pairs = query.slice(1).map((second, at) => {
      const ways = [(gap) => gap === 1, (gap) => Math.abs(gap) <= 8];
      const count = ways.filter((way) => stands(document, query[at], second, way)).length;
      return 0.2 * count * Math.min(idf(like(query[at])), idf(like(second)));
    });
    const isTitle = itemsOf(document, "title").flat().map(stem).join() === query.map(stem).join();
    return sum(words) > 0 ? { id: document.id, score: sum(words) + sum(pairs), isTitle } : [];
  });
}

const word = fc.constantFrom("boat", "boats", "rope", "ropes", "tide", "gull", "mast", "kelp");
const text = (maxLength) => fc.array(word, { maxLength }).map((words) => words.join(" "));
const record = fc.record(
  { title: text(3), text: text(25), tags: fc.array(text(3), { maxLength: 3 }) },
  { requiredKeys: [] },
);

it("scores by BM25F, the form as typed and nearness, and puts a title that is the query first", async () => {
  const queries = fc.array(fc.uniqueArray(word, { minLength: 1, maxLength: 3, selector: stem }), { minLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 20 }), queries, async (records, typed) => {
      const documents = records.map((fields, at) => ({ id: `d${at}`, ...fields }));
      const layout = { ...TINY_LAYOUT, passageWords: 160, segmentWords: 150 };
      const index = Index.open(":memory:", { create: true, fields: { tags: 3 }, layout });
      await index.add(documents);
      for (const query of typed) {
        const expected = naiveScores(documents, query);
        const hits = index.search(query.join(" "), { limit: Infinity, snippets: false });
        const titles = idsOf(expected.filter(({ isTitle }) => isTitle));
        expect(idsOf(hits).sort()).toEqual(idsOf(expected).sort());
        expect(idsOf(hits.slice(0, titles.length)).sort()).toEqual(titles.sort());
        for (const { id, score } of hits.slice(titles.length)) {
          expect(score, `${query} in ${id}`).toBeCloseTo(expected.find((own) => own.id === id).score, 9);
        }
      }
      index.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

it.each([false, true])("gives pages that are slices of one order (expand: %s)", async (expand) => {
  const documents = madeUpDocuments(600).map((own, at) => ({
    ...own,
    title: own.text.split(" ", 1 + (at % 3)).join(" "),
  }));
  const index = await indexOf(documents, { layout: { passageWords: 20, segmentWords: 12_000 } });
  for (const { text } of documents.slice(0, 12)) {
    const query = text.split(" ", 2).join(" ");
    const all = index.search(query, { expand, limit: Infinity, snippets: false });
    expect(all).toHaveLength(index.count(query, { expand }));
    expect(all.map(({ score }) => score)).toEqual(all.map(({ score }) => score).sort((a, b) => b - a));
    for (const offset of [0, 3, 26, 40]) {
      expect(index.search(query, { expand, offset, limit: 7, snippets: false })).toEqual(all.slice(offset, offset + 7));
    }
  }
});
