import { expect, test } from "vitest";
import { Index } from "../../src/index.js";
import { wordsOf } from "../../src/inspect/inspect.js";
import { seededRandom } from "../support/indexes.js";

test("the first page of words is the start of the whole list, across segments and after removals", async () => {
  const random = seededRandom(3);
  const word = () =>
    ["Sea", "sea", "tide", "Größe", "海", "extraordinarily", "w"][random(7)] + (random(3) ? "" : random(90));
  const index = Index.open(":memory:", { create: true, layout: { segmentWords: 300 } });
  await index.add(Array.from({ length: 60 }, (_, id) => ({ id, text: Array.from({ length: 20 }, word).join(" ") })));
  await index.remove([3, 17, 40, 41]);
  expect(index.stats().segments).toBeGreaterThan(1);
  const { total, words } = wordsOf(index);
  for (const limit of [0, 1, 50, 10_000])
    expect(wordsOf(index, "", limit)).toEqual({ total, words: words.slice(0, limit) });
  index.close();
});
