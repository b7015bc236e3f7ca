import { expect, it } from "vitest";
import { failureOf, idsOf, indexOf, markedIn } from "../../support/indexes.js";

const filler = (words) => Array.from({ length: words }, (_, at) => `pad${at % 50}`).join(" ");

it.each([
  ["ice cream", "cream went on the ice", "we sold the ice cream"],
  ["ice cream", `ice ${filler(20)} cream`, `cream on ice ${filler(19)}`],
  ["ice cream", `ice ${filler(9)} cream ${filler(3000)}`, `${filler(3009)} ice cream`],
  ["university", "a vast universe", "a vast university"],
  ["café", "a small cafe", "a small café"],
  ["1.5", "use 1-5 cups", "use 1.5 cups"],
  ["US army", "the old army", "the US army"],
  ["do loop", "a for loop", "a do loop"],
  ["king of spain", "king in spain of old", "king of spain in old"],
])("ranks the better text first for %s", async (query, worse, better) => {
  const index = await indexOf({ worse, better });
  expect(index.search(query)[0].id).toBe("better");
});

it("leaves plain BM25 blind to order and form", async () => {
  const index = await indexOf({ a: "creams ice", b: "ice cream" });
  const [a, b] = index.search("ice cream", { ranking: "bm25" });
  expect([a.id, a.score]).toEqual(["a", b.score]);
  expect(await failureOf(() => index.search("ice", { ranking: "best" }))).toBe("BAD_OPTION");
});

it("puts a title that is the query first, however many documents say more about it", async () => {
  const others = Array.from({ length: 80 }, (_, at) => ({
    id: `d${at}`,
    title: `The rock pool, part ${at}`,
    text: "A rock pool. The rock pool. Each rock pool.",
  }));
  const index = await indexOf([...others, { id: "it", title: "The Rock Pool", text: "A novel.", kind: "book" }]);
  const all = idsOf(index.search("the rock pool", { limit: Infinity }));
  expect([all[0], all.length, new Set(all).size]).toEqual(["it", 81, 81]);
  expect(idsOf(index.search("the rock pool", { offset: 78 }))).toEqual(all.slice(78));
  expect(idsOf(index.search("the rock pool -novel", { limit: Infinity }))).not.toContain("it");
  expect(index.search("the rock pool", { where: { id: { ne: "it" } } })[0].id).not.toBe("it");
});

const PETS = {
  both: "The cat is a feline with whiskers and claws.",
  again: "A cat has whiskers, like every feline.",
  unsaid: "This feline sharpens its claws and cleans its whiskers.",
  dog: "The dog fetches a stick and barks.",
  puppy: "A puppy barks at the stick.",
};

it("finds documents that put it another way with expand, unless a word is required", async () => {
  const index = await indexOf(PETS);
  const hits = index.search("cat", { expand: true });
  expect(idsOf(hits).slice(2)).toEqual(["unsaid"]);
  expect(markedIn(hits[2].snippet)).toEqual(["feline", "claws", "whiskers"]);
  expect(index.count("cat", { expand: true })).toBe(3);
  expect(index.count("+cat", { expand: true })).toBe(2);
  expect(idsOf(index.search("cat -claws", { expand: true }))).toEqual(["again"]);
  expect(index.search("zebra", { expand: true })).toEqual([]);
});

it("finds documents like one, without itself", async () => {
  const index = await indexOf({ ...PETS, empty: "" });
  expect(idsOf(index.similar("dog"))).toEqual(["puppy"]);
  expect(idsOf(index.similar("unsaid"))).toEqual(["both", "again"]);
  expect(idsOf(index.similar("unsaid", { offset: 1, limit: 1 }))).toEqual(["again"]);
  expect(idsOf(index.similar("unsaid", { where: { id: "again" } }))).toEqual(["again"]);
  expect(index.similar("empty")).toEqual([]);
  expect(await failureOf(() => index.similar("fish"))).toBe("NOT_FOUND");
});
