import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { hasPublicData, publicFile } from "../support/files.js";
import { indexFile, openIndex, seededRandom } from "../support/indexes.js";

async function bytesOf(texts) {
  const added = texts.map((text, at) => ({ id: String(at), text }));
  const index = openIndex(await indexFile(added));
  expect([...index.documents()]).toEqual(added);
  const { bytes, words } = index.stats();
  return { ...bytes, bitsPerWord: (8 * (bytes.order + bytes.models)) / words };
}

const random = seededRandom(4);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

it("spends next to nothing on a word that always follows another", async () => {
  const apart = await bytesOf(times(400, () => times(50, () => `a${random(200)} b${random(200)}`).join(" ")));
  const pair = (number) => `a${number} b${number}`;
  const paired = await bytesOf(times(400, () => times(50, () => pair(random(200))).join(" ")));
  expect(paired.bitsPerWord).toBeLessThan(0.6 * apart.bitsPerWord);
});

it("spends next to nothing on line breaks at a fixed width, or on a full stop before a capital", async () => {
  const word = () => `${random(8) === 0 ? "X" : "x"}${"y".repeat(random(9))}${random(20)}`;
  const plain = times(300, () => times(150, word).join(" "));
  const set = plain.map((text) => text.replace(/ (?=X)/g, ". ").replace(/(.{1,60})( |$)/g, "$1\n"));
  // Without their surroundings, these gaps would take a bit each.
  expect((await bytesOf(set)).bitsPerWord - (await bytesOf(plain)).bitsPerWord).toBeLessThan(0.3);
});

it("stores next to no tables where they do not help", async () => {
  expect((await bytesOf(["A short note, alone in its index."])).models).toBeLessThan(48);
  const noise = await bytesOf(times(200, () => times(100, () => `w${random(3000)}`).join(" ")));
  expect(noise.models).toBeLessThan(0.01 * noise.order);
});

it.skipIf(!hasPublicData)("keeps the verses of the Bible within 25.5% of their size", async () => {
  const verses = readFileSync(publicFile("data/canterbury/bible.txt"), "latin1").split(/(?<=\n)/);
  const path = await indexFile(verses.map((text, at) => ({ id: String(at), text })));
  const { fileBytes, textBytes } = openIndex(path).stats();
  expect(fileBytes / textBytes).toBeLessThan(0.255);
});
