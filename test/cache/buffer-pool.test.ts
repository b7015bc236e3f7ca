import fc from "fast-check";
import { expect, it } from "vitest";
import { BufferPool } from "../../src/cache/buffer-pool.js";

const CHUNK = 5000;
const FRAME = 8192;

function sourceOf(pool, bytes, fetched = []) {
  return pool.source(bytes.length, CHUNK, (chunk) => {
    fetched.push(chunk);
    return bytes.subarray(chunk * CHUNK, (chunk + 1) * CHUNK);
  });
}

it("gives any range of any source, and what it has read stays true when frames are reused", () => {
  const texts = [7, 13].map((step) => Uint8Array.from({ length: 23_456 }, (_, at) => (at * step) % 251));
  const place = fc.oneof(fc.nat(23_456), fc.constantFrom(0, CHUNK - 1, CHUNK, 2 * CHUNK, 23_456));
  fc.assert(
    fc.property(fc.nat(6), fc.array(fc.tuple(fc.nat(1), place, place)), (frames, ranges) => {
      const pool = new BufferPool(frames * FRAME);
      const sources = texts.map((text) => sourceOf(pool, text));
      const kept = ranges.map(([which, ...ends]) => {
        const [from, to] = ends.sort((a, b) => a - b);
        const expected = texts[which].subarray(from, to);
        const { bytes, position } = sources[which].peek(from, to);
        expect(Buffer.compare(bytes.subarray(position / 8, position / 8 + to - from), expected)).toBe(0);
        return [sources[which].read(from, to), expected];
      });
      for (const [read, expected] of kept) expect(Buffer.compare(read, expected)).toBe(0);
      expect(pool.bytes).toBeLessThanOrEqual(Math.max(1, frames) * FRAME);
    }),
  );
});

it("keeps a chunk that is wanted again and again while others pass through", () => {
  const fetched = [];
  const source = sourceOf(new BufferPool(4 * FRAME), new Uint8Array(100 * CHUNK), fetched);
  for (let chunk = 1; chunk < 100; chunk++) for (const at of [0, chunk * CHUNK]) source.peek(at, at + 1);
  expect(fetched).toEqual(Array.from({ length: 100 }, (_, chunk) => chunk));
});

it("takes more memory only for chunks that come back", () => {
  const chunks = 4000;
  const pool = new BufferPool(chunks * FRAME);
  const fetched = [];
  const source = sourceOf(pool, new Uint8Array(chunks * CHUNK), fetched);
  const fetchesOfPass = () => {
    for (let chunk = 0; chunk < chunks; chunk++) source.peek(chunk * CHUNK, chunk * CHUNK + 1);
    return fetched.splice(0).length;
  };
  expect(fetchesOfPass()).toBe(chunks);
  expect(pool.bytes).toBeLessThan((chunks * FRAME) / 2);
  fetchesOfPass();
  expect(fetchesOfPass()).toBe(0);
});
