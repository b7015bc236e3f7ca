import { expect, it } from "vitest";
import { indexOf, seededRandom } from "../support/indexes.js";

it("scores a word that is only inside others by its documents, whether those are listed or named, or some removed", async () => {
  const random = seededRandom(2);
  const names = ["parseInvoice", "sendInvoice", "invoiceTotal", "in-voice", "printLabel", "note", "note", "note"];
  const texts = Array.from({ length: 400 }, (_, at) =>
    [...[0, 1, 2].map(() => names[random(at % 40 ? 8 : 4)]), `rare${at % 7}Invoice`].slice(0, at % 50 ? 3 : 4),
  );
  const documents = texts.map((words, at) => ({ id: `d${at}`, text: words.join(" ") }));
  const index = await indexOf(documents, { layout: { segmentWords: 3000, passageWords: 2 } });
  for (const removed of [[], ["d0", "d7", "d399"]]) {
    await index.remove(removed);
    const having = documents.filter(({ id, text }) => !removed.includes(id) && /in-?voice/i.test(text)).length;
    const idf = Math.log(1 + (index.size - having + 0.5) / (having + 0.5));
    // With k1 = 0, a score is the idf.
    expect(index.search("invoice", { ranking: "bm25", k1: 0 })[0].score).toBeCloseTo(idf, 9);
    expect(index.count("invoice")).toBe(having);
  }
});
