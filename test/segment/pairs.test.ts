import { expect, it, vi } from "vitest";
import { FieldValue } from "../../src/segment/decode/field-value.js";
import { idsOf, indexOf, madeUpDocuments, seededRandom } from "../support/indexes.js";

const wordsOf = (text) => text.toLowerCase().match(/\w+/g);

it("finds every phrase in full segments, across passages and regions and whatever its case", async () => {
  const random = seededRandom(3);
  const documents = madeUpDocuments(60, 200).map(({ id, text }) => ({
    id,
    text: text.replace(/\w+/g, (word) => (random(4) === 0 ? word.toUpperCase() : word)),
  }));
  const index = await indexOf(documents, { layout: { segmentWords: 10_000, passageWords: 7 } });
  expect(index.stats().segments).toBeGreaterThan(1);
  const joined = documents.map(({ text }) => ` ${wordsOf(text).join(" ")} `);
  for (let round = 0; round < 120; round++) {
    const { id, text } = documents[random(documents.length)];
    const typed = text.match(/\w+/g);
    const start = random(typed.length);
    const phrase = typed.slice(start, start + [2, 3, 5, 40][round % 4]).join(" ");
    const expected = documents.filter((_, at) => joined[at].includes(` ${phrase.toLowerCase()} `));
    const find = (options) => idsOf(index.search(`"${phrase}"`, { limit: Infinity, snippets: false, ...options }));
    expect(find().sort(), phrase).toEqual(idsOf(expected).sort());
    expect(find({ caseSensitive: true }), phrase).toContain(id);
  }
});

it("decodes few passages for common words that never stand side by side", async () => {
  const filler = madeUpDocuments(1500, 4);
  const documents = filler.map(({ id, text }) => ({ id, text: `north ${text} south and east` }));
  const decodedFor = async (segmentWords) => {
    const index = await indexOf(documents, { layout: { segmentWords } });
    const spy = vi.spyOn(FieldValue.prototype, "wordsOf");
    expect(index.count('"east north south"')).toBe(0);
    const decoded = spy.mock.calls.length;
    spy.mockRestore();
    return decoded;
  };
  expect(await decodedFor(1_000_000)).toBeGreaterThanOrEqual(documents.length);
  expect(await decodedFor(10_000)).toBeLessThan(documents.length / 10);
});
