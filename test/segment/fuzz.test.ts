// Checksums stop accidental damage before it reaches a decoder. Here they are out of the way, so that the decoders
// themselves are shown to end, in bounded memory, with nothing but the damage error.
import { expect, it } from "vitest";
import { Cache } from "../../src/cache/cache.js";
import { LiveSegment, Snapshot } from "../../src/reader/snapshot.js";
import { search } from "../../src/search/search.js";
import { SegmentBuilder } from "../../src/segment/build/builder.js";
import { DEFAULT_LAYOUT } from "../../src/segment/format/layout.js";
import { Segment } from "../../src/segment/segment.js";
import { verifySegment } from "../../src/segment/verify.js";
import { Analyzer } from "../../src/text/analyzer.js";
import { madeUpDocuments, seededRandom, TINY_LAYOUT } from "../support/indexes.js";

it("meets mangled segments with the damage error", async () => {
  const analyzer = new Analyzer("en");
  const builder = new SegmentBuilder({ ...DEFAULT_LAYOUT, ...TINY_LAYOUT, passageWords: 12 }, analyzer);
  for (const document of madeUpDocuments(12, 10))
    builder.add({ ...document, title: "Wé Wés", meta: { id: document.id } });
  const sound = await builder.finish();
  const random = seededRandom(5);
  const runs = Number(process.env.RUNS ?? 3000);
  let noticed = 0;
  for (let run = 0; run < runs; run++) {
    const bytes = Uint8Array.from(sound);
    for (let hits = 1 + random(3); hits > 0; hits--) bytes[random(bytes.length)] ^= 1 + random(255);
    const open = () =>
      new Segment({ length: bytes.length, read: (from, to) => bytes.subarray(from, to) }, new Cache(1e6));
    const snapshot = () => new Snapshot([new LiveSegment(open(), new Int32Array(0))], analyzer);
    const failures = [
      () => verifySegment(open(), () => {}),
      () => search(snapshot(), 'w1 w2* OR "w1 w3" OR w4~ OR we', {}),
      () => snapshot().get("d7"),
    ].flatMap((work) => {
      try {
        work();
        return [];
      } catch (error) {
        return [error];
      }
    });
    for (const failure of failures) expect(failure.code, failure.stack).toBe("DAMAGED");
    if (failures.length > 0) noticed++;
  }
  expect(noticed / runs).toBeGreaterThan(0.8);
});
