import { join } from "node:path";
import fc from "fast-check";
import { onTestFinished } from "vitest";
import { Index } from "../../src/index.js";
import { scratchFolder } from "./files.js";

const tier = fc.record({
  stripePostings: fc.integer({ min: 1, max: 40 }),
  tilePostings: fc.integer({ min: 1, max: 8 }),
  groupStripes: fc.integer({ min: 1, max: 3 }),
});

/** Layouts so small that a few sentences cross every kind of boundary. */
export const tinyLayouts = fc.record({
  passageWords: fc.integer({ min: 1, max: 9 }),
  tierShares: fc.constantFrom([0.15, 0.04], [0.3, 0.1], [2, 2], [0, 0]),
  tiers: fc.tuple(tier, tier, tier),
  lexiconBlockTerms: fc.integer({ min: 1, max: 4 }),
  blockDocuments: fc.integer({ min: 1, max: 4 }),
  segmentWords: fc.constantFrom(120, 250, 1_000_000),
});

export const TINY_LAYOUT = {
  passageWords: 4,
  tierShares: [0.1, 0.02],
  tiers: Array(3).fill({ stripePostings: 12, tilePostings: 3, groupStripes: 2 }),
  lexiconBlockTerms: 3,
  blockDocuments: 3,
};

/** `{ a: "text" }` as a list of documents. */
export const documentsOf = (texts) =>
  Array.isArray(texts) ? texts : Object.entries(texts).map(([id, text]) => ({ id, text }));

/** Opens an index that is closed when the running test ends. */
export function openIndex(path, options = {}) {
  const index = Index.open(path, options);
  onTestFinished(() => index.close());
  return index;
}

export async function indexOf(texts, options = {}) {
  const index = openIndex(":memory:", { create: true, ...options });
  await index.add(documentsOf(texts));
  return index;
}

/** Builds an index file and returns its path. */
export async function indexFile(texts, options = {}) {
  const path = join(scratchFolder(), "test.db");
  const index = Index.open(path, { create: true, ...options });
  await index.add(documentsOf(texts));
  index.close();
  return path;
}

export const idsOf = (hits) => hits.map((hit) => hit.id);

export const markedIn = ({ text, matches }) => matches.map(([from, to]) => text.slice(from, to));

/** The code of the error that `work` throws or rejects with. */
export async function failureOf(work) {
  try {
    await work();
  } catch (error) {
    return error.code ?? error;
  }
  return "no failure";
}

export function seededRandom(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Documents of made-up words whose frequencies fall off as those of real words do. */
export function madeUpDocuments(count, words = 40, seed = 1) {
  const random = seededRandom(seed);
  const word = () => `w${Math.floor(5000 ** (random(1000) / 1000)).toString(36)}${["", "", "", ",", ".\n"][random(5)]}`;
  return Array.from({ length: count }, (_, at) => ({
    id: `d${at}`,
    text: Array.from({ length: 1 + random(2 * words) }, word).join(" "),
  }));
}
