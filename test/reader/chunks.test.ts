import fc from "fast-check";
import { expect, it } from "vitest";
import { Cache } from "../../src/cache/cache.js";
import { withChecksums } from "../../src/reader/checksum.js";
import { CHUNK_BYTES, ChunkSource, chunkId } from "../../src/reader/chunks.js";
import { SegmentBuilder } from "../../src/segment/build/builder.js";
import { DEFAULT_LAYOUT } from "../../src/segment/format/layout.js";
import { Segment } from "../../src/segment/segment.js";
import { Analyzer } from "../../src/text/analyzer.js";
import { madeUpDocuments } from "../support/indexes.js";

/** The chunk `lost` is missing. */
function sourceOf(bytes, cache, lost = -1) {
  const blob = (id) => {
    const chunk = id - chunkId(1, 0);
    if (chunk !== lost) return withChecksums(bytes.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES), id);
  };
  return new ChunkSource({ blob }, { id: 1, length: bytes.length }, cache);
}

it("gives any range of the bytes, whatever the cache holds", () => {
  const bytes = Uint8Array.from({ length: 30_000 }, (_, at) => (at * 7) % 251);
  const place = fc.oneof(fc.nat(30_000), fc.constantFrom(0, CHUNK_BYTES - 1, CHUNK_BYTES, 2 * CHUNK_BYTES, 30_000));
  fc.assert(
    fc.property(fc.nat(40_000), fc.array(fc.tuple(place, place)), (budget, ranges) => {
      const source = sourceOf(bytes, new Cache(budget));
      for (const [from, to] of ranges.map((ends) => ends.sort((a, b) => a - b))) {
        const reader = source.peek(from, to);
        const peeked = reader.bytes.subarray(reader.position / 8, reader.position / 8 + to - from);
        for (const own of [peeked, source.read(from, to)])
          expect(Buffer.compare(own, bytes.subarray(from, to))).toBe(0);
      }
    }),
  );
});

it("gives a passage's words whole or not at all when a chunk is lost, and salvages more documents", async () => {
  const builder = new SegmentBuilder(DEFAULT_LAYOUT, new Analyzer("en"));
  for (const document of madeUpDocuments(3000, 12)) builder.add(document);
  const bytes = await builder.finish();
  const open = (lost, salvage) => new Segment(sourceOf(bytes, new Cache(1e8), lost), new Cache(1e8), salvage);
  const sample = (read) =>
    Array.from({ length: 100 }, (_, at) => {
      try {
        return JSON.stringify(read(30 * at));
      } catch (error) {
        expect(error.code).toBe("DAMAGED");
        return undefined;
      }
    });
  const wordsOf = (segment) => sample((passage) => segment.wordCounts(passage).size);
  const readable = (segment) => sample((document) => segment.document(document)).filter(Boolean).length;
  const truth = wordsOf(open());
  let salvaged = 0;
  for (let lost = 1; lost * CHUNK_BYTES < bytes.length; lost++) {
    expect(wordsOf(open(lost)).filter((words, at) => words && words !== truth[at])).toEqual([]);
    salvaged += readable(open(lost, true)) - readable(open(lost));
  }
  expect(salvaged).toBeGreaterThan(0);
});
