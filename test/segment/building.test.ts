import { once } from "node:events";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Index as BuiltIndex } from "../../dist/index.js";
import { Cache } from "../../src/cache/cache.js";
import { SegmentBuilder } from "../../src/segment/build/builder.js";
import { sortStrings } from "../../src/segment/build/sort-strings.js";
import { DEFAULT_LAYOUT } from "../../src/segment/format/layout.js";
import { Segment } from "../../src/segment/segment.js";
import { verifySegment } from "../../src/segment/verify.js";
import { Analyzer } from "../../src/text/analyzer.js";
import { packStrings } from "../../src/text/string-pool.js";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { failureOf, indexFile, madeUpDocuments, seededRandom } from "../support/indexes.js";

it("sorts strings as Array.sort does", () => {
  const strings = fc.array(fc.string({ unit: fc.constantFrom("a", "b", "\0", "é", "海"), maxLength: 5 }), {
    maxLength: 600,
    size: "max",
  });
  fc.assert(
    fc.property(strings, fc.constantFrom("", "x".repeat(30)), (endings, start) => {
      const all = endings.map((ending) => start + ending);
      const expected = [...all.keys()].sort((a, b) => (all[a] === all[b] ? b - a : all[a] < all[b] ? -1 : 1));
      expect([...sortStrings(packStrings(all), (a, b) => b - a)]).toEqual(expected);
    }),
    { numRuns: 30 },
  );
});

const withManySpellings = () =>
  madeUpDocuments(4000).map(({ id, text }, at) => ({ id, text: text.replace(/w\w\w\w/g, `$&x${at}`) }));

// A thread needs compiled modules, so the source builds on one thread, and dist/ on two.
it.skipIf(availableParallelism() < 2).each([
  ["fails", "BAD_INPUT"],
  ["is abandoned", "CLOSED"],
])("ends the second thread when a write %s", async (_, code) => {
  const index = BuiltIndex.open(":memory:", { create: true });
  const started = once(process, "worker");
  async function* input() {
    yield* withManySpellings();
    await started;
    if (code === "BAD_INPUT") yield {};
    index.close();
  }
  expect(await failureOf(() => index.add(input()))).toBe(code);
  const [worker] = await started;
  // A thread that has ended has no id.
  await expect.poll(() => worker.threadId, { timeout: 20_000 }).toBe(-1);
});

it("writes the same file on two threads as on one", async () => {
  const documents = withManySpellings();
  const path = join(scratchFolder(), "threads.db");
  const index = BuiltIndex.open(path, { create: true });
  await index.add(documents);
  expect(index.stats().spellings).toBeGreaterThan(20_000);
  index.close();
  expect(readFileSync(path).equals(readFileSync(await indexFile(documents)))).toBe(true);
});

it("exports a large index on two threads, in order and without its deleted documents", async () => {
  const documents = madeUpDocuments(900, 2500);
  const path = await indexFile(documents);
  expect(JSON.parse(foreword(["stats", path, "--json"]).stdout).textBytes).toBeGreaterThan(8e6);
  foreword(["remove", path, "d0", "d300"]);
  const expected = documents
    .filter(({ id }) => id !== "d0" && id !== "d300")
    .map((document) => `${JSON.stringify(document)}\n`);
  expect(foreword(["export", path]).stdout === expected.join("")).toBe(true);
});

it("verifies unordered ids, large metadata and empty tiers without reading a block again and again", async () => {
  const random = seededRandom(3);
  const builder = new SegmentBuilder(DEFAULT_LAYOUT, new Analyzer("en"));
  for (let at = 0; at < 5000; at++) builder.add({ id: `k${random(1e9)}`, text: "sea", meta: { at } });
  const bytes = await builder.finish();
  let read = 0;
  const source = {
    length: bytes.length,
    read(from, to) {
      read += to - from;
      return bytes.subarray(from, to);
    },
  };
  verifySegment(new Segment(source, new Cache(1000, true)), () => {});
  expect(read).toBeLessThan(3 * bytes.length);
});
