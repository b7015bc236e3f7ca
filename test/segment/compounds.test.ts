import { expect, it, onTestFinished, vi } from "vitest";
import { Field } from "../../src/segment/decode/field.js";
import { idsOf, indexOf, madeUpDocuments, seededRandom } from "../support/indexes.js";

const NAMES = ["spin", "lock", "raw", "Save", "read"];
const GAPS = ["_", "_", "_", ".", "->", " ", ", ", "\n"];

it("finds and counts exactly the documents with a phrase, whichever compounds are listed", async () => {
  const random = seededRandom(11);
  const code = (words) => Array.from({ length: words }, () => NAMES[random(5)] + GAPS[random(GAPS.length)]).join("");
  const documents = Array.from({ length: 900 }, (_, at) => ({
    id: `d${at}`,
    title: code(2),
    text: code(1 + random(14)),
  }));
  const index = await indexOf(documents, { layout: { segmentWords: 6000, passageWords: 5 } });
  await index.remove(["d3", "d500"]);
  const live = documents.filter(({ id }) => index.has(id));
  const has = (text, phrase) => ` ${text.match(/[a-z]+/gi).join(" ")} `.includes(` ${phrase} `);
  const every = { limit: Infinity, snippets: false };
  for (let round = 0; round < 30; round++) {
    const phrase = Array.from({ length: 2 + (round % 3) }, () => NAMES[random(5)]).join(" ");
    const inTitles = live.filter(({ title }) => has(title, phrase));
    const anywhere = live.filter(({ title, text }) => has(title, phrase) || has(text, phrase));
    const found = index.search(`"${phrase}"`, every);
    expect(idsOf(found).sort(), phrase).toEqual(idsOf(anywhere).sort());
    expect(index.count(`"${phrase}"`), phrase).toBe(anywhere.length);
    expect(index.count(`raw -"${phrase}"`), phrase).toBe(index.search(`raw -"${phrase}"`, every).length);
    expect(index.count(`"${phrase}" NEAR/2 read`), phrase).toBe(index.search(`"${phrase}" NEAR/2 read`, every).length);
    expect(index.count(`title:"${phrase}"`), phrase).toBe(inTitles.length);
  }
});

it("counts a common identifier in a large index with little decoding, inside longer ones too", async () => {
  const documents = madeUpDocuments(1500, 4).map(({ id, text }, at) => ({
    id,
    text: `${text} ${["spin_lock_irqsave", "raw_spin_lock_irqsave", "mutex_lock"][at % 3]}(x);`,
  }));
  const decoding = vi.spyOn(Field.prototype, "wordsOf");
  onTestFinished(() => decoding.mockRestore());
  const decodedFor = async (segmentWords) => {
    const index = await indexOf(documents, { layout: { segmentWords } });
    decoding.mockClear();
    expect(index.count("spin_lock_irqsave")).toBe(1000);
    return decoding.mock.calls.length;
  };
  expect(await decodedFor(10_000)).toBeLessThan((await decodedFor(1_000_000)) / 10);
});
