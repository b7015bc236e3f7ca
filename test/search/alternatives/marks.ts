import { expect } from "vitest";
import { indexOf, markedIn, TINY_LAYOUT } from "../../support/indexes.js";

/** What a query marks in a text, with passages of the real size and of four words. */
export async function marks(text, query, { language, ...options } = {}) {
  const results = [];
  for (const layout of [undefined, TINY_LAYOUT]) {
    const index = await indexOf({ text: `one two three ${text} nine ten`, other: "plain tea" }, { language, layout });
    const hits = index.search(query, { all: true, ...options });
    expect(index.count(query, { all: true, ...options })).toBe(hits.length);
    results.push(hits.flatMap(({ snippet }) => markedIn(snippet)));
  }
  expect(results[1]).toEqual(results[0]);
  return results[0];
}
