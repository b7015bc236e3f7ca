import { expect, it } from "vitest";
import { failureOf, indexOf, madeUpDocuments } from "../../support/indexes.js";

const SHOP = [
  { id: 1, title: "Trail shoe", text: "Goes with any shirt.", brand: "Fellside" },
  { id: 2, title: "Linen shirt", text: "We bake the buttons.", brand: "Shorewear" },
  { id: 3, title: "Work shirt", text: "A café classic, and short.", brand: "Kerb" },
  { id: 4, title: "Trail shoe", text: "No felt.", brand: "Kerb" },
  { id: 5, title: "Silk shirt", brand: "Kerb" },
];

it("completes the last word, the likeliest first", async () => {
  const index = await indexOf(SHOP, { fields: ["brand"] });
  expect(index.complete("sh", { limit: 2 })).toEqual(["shirt", "shoe"]);
  expect(index.complete("trail sh")).toEqual(["trail shoe", "trail shirt"]);
  expect(index.complete("Sho", { where: { brand: "Fellside" } })).toEqual(["Shoe"]);
  expect(index.complete("brand:fel")).toEqual(["brand:fellside"]);
  expect(index.complete("cafe")).toEqual(["café"]);
  expect(index.complete("trial sil")).toEqual(["trial silk"]);
});

it("completes a word typed in full to the form that the index has", async () => {
  const index = await indexOf(SHOP);
  expect(index.complete("baking")).toEqual(["bake"]);
  expect(index.complete("shoes")).toEqual(["shoe"]);
});

it("offers nothing for a finished query, an unknown start or removed words", async () => {
  const index = await indexOf(SHOP);
  await index.remove([2]);
  for (const text of ["", "trail ", '"trail"', "zz", "lin", "baking"]) expect(index.complete(text), text).toEqual([]);
});

it("keeps to its deadline while it discounts removed documents", async () => {
  const documents = madeUpDocuments(2000);
  const index = await indexOf(documents);
  const looksOf = (most) => {
    const signal = { looks: 0 };
    Object.defineProperty(signal, "aborted", { get: () => ++signal.looks > most });
    return signal;
  };
  const before = looksOf(Infinity);
  index.complete("w", { signal: before });
  await index.remove(documents.filter((_, at) => at % 5 === 0).map(({ id }) => id));
  expect(await failureOf(() => index.complete("w", { signal: looksOf(2 * before.looks) }))).toBe("TIMEOUT");
});
