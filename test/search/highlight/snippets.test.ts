import { expect, it, onTestFinished, vi } from "vitest";
import { PredictingDecoder } from "../../../src/segment/decode/passage.js";
import { indexOf, markedIn } from "../../support/indexes.js";

const filler = (words) => "and more ".repeat(words / 2);

async function snippetOf(text, query, options = {}) {
  const { snippet } = (await indexOf({ text })).search(query, options)[0];
  expect(text.slice(snippet.start, snippet.start + snippet.text.length)).toBe(snippet.text);
  return snippet;
}

it("gives a short document whole, with its punctuation", async () => {
  expect(await snippetOf("“The moon pulls the sea.”\n", "seas")).toEqual({
    text: "“The moon pulls the sea.”",
    start: 0,
    matches: [[20, 23]],
    line: 1,
    more: false,
  });
});

it("prefers the place that covers most of the query to one that repeats a word", async () => {
  const text = `moon moon moon ${filler(500)}sea ${filler(40)}the moon over the sea ${filler(500)}`;
  const snippet = await snippetOf(text, "moon sea");
  expect(snippet.text).toContain("moon over the sea");
  expect(snippet.text.split(" ")).toHaveLength(30);
});

it.each([5, 400])("has %i words when asked", async (snippetWords) => {
  const snippet = await snippetOf(`${filler(1000)}moon ${filler(1000)}`, "moon", { snippetWords });
  expect(snippet.text.split(" ")).toHaveLength(snippetWords);
  expect(markedIn(snippet)).toEqual(["moon"]);
});

it("marks a phrase as one span wherever the passages end", async () => {
  for (let before = 150; before < 170; before += 2) {
    const text = `sea open ${filler(before)}the open,\r\nsea ${filler(314 - before)}`;
    expect(markedIn(await snippetOf(text, '"the open sea"'))).toEqual(["the open,\r\nsea"]);
  }
});

it("counts lines with any line end", async () => {
  const text = `${"one\n".repeat(200)}${"two\r\n".repeat(200)}${"three\r".repeat(200)}moon`;
  expect((await snippetOf(text, "moon")).line).toBe(601);
});

it("stops at a huge gap", async () => {
  expect((await snippetOf(`far${" ".repeat(1e5)}pale moon${"=".repeat(1e5)}far`, "moon")).text).toBe(
    "pale moon========",
  );
});

it("shows the start of the text when only the title matches", async () => {
  const index = await indexOf([{ id: "a", title: "Pale moon", text: "It rose late." }]);
  expect(index.search("moon")[0]).toMatchObject({
    titleMatches: [[5, 9]],
    snippet: { text: "It rose late.", matches: [] },
  });
});

it("decodes one passage of a 5 MB document, and none without snippets", async () => {
  const index = await indexOf({ big: `${filler(600_000)}lighthouse ${filler(600_000)}` });
  const decode = vi.spyOn(PredictingDecoder.prototype, "readWords");
  onTestFinished(() => decode.mockRestore());
  index.search("lighthouse more", { snippets: false, ranking: "bm25" });
  expect(decode).toHaveBeenCalledTimes(0);
  expect(markedIn(index.search("+lighthouse")[0].snippet)).toEqual(["lighthouse"]);
  expect(decode).toHaveBeenCalledTimes(1);
});

it("marks the matches of words too common for their postings to be kept from segment to segment", async () => {
  const texts = Array.from({ length: 36_000 }, (_, at) => (at % 9000 === 5 ? "sea sky tide" : "sky sea tide and foam"));
  const documents = texts.map((text, at) => ({ id: `${at}`, text }));
  const index = await indexOf(documents, { layout: { segmentWords: 100_000 } });
  expect(index.stats().segments).toBeGreaterThan(3);
  const found = (query) => index.search(query, { limit: 4 }).map(({ id, snippet }) => [id, ...markedIn(snippet)]);
  const ids = ["5", "9005", "18005", "27005"];
  expect(found("sea sky tide")).toEqual(ids.map((id) => [id, "sea", "sky", "tide"]));
  expect(found('"sea sky" tide')).toEqual(ids.map((id) => [id, "sea sky", "tide"]));
});
