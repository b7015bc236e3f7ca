import fc from "fast-check";
import { expect, it, onTestFinished, vi } from "vitest";
import { Cache } from "../../src/cache/cache.js";
import { locatePart } from "../../src/segment/format/part.js";
import { packPosting } from "../../src/segment/parts/postings/format.js";
import { TileScanner } from "../../src/segment/parts/postings/tile-scanner.js";
import { zoneWidth } from "../../src/segment/parts/zones/format.js";
import { Zones } from "../../src/segment/parts/zones/reader.js";
import { writeZones } from "../../src/segment/parts/zones/writer.js";
import { idsOf, indexOf, madeUpDocuments, TINY_LAYOUT } from "../support/indexes.js";

const TIER_STARTS = [0, 2, 70, 140];
const tierOf = (symbol) => TIER_STARTS.findLastIndex((start) => start <= symbol);

function zonesOf(passages) {
  const sorted = passages.map((symbols) => symbols.toSorted((a, b) => a - b));
  const wordStarts = [0];
  for (const symbols of sorted) wordStarts.push(wordStarts.at(-1) + symbols.length);
  const part = writeZones({
    words: Int32Array.from(sorted.flat(), (symbol) => packPosting(symbol, 1)),
    wordStarts: Int32Array.from(wordStarts),
    sizes: Uint8Array.from(
      sorted.flatMap((all) => [0, 1, 2].map((tier) => all.filter((s) => tierOf(s) === tier).length)),
    ),
    tierStarts: TIER_STARTS,
  });
  return new Zones(locatePart(part, new Cache(1e6)), Int32Array.from(TIER_STARTS), passages.length);
}

it("passes exactly the wanted passages in the zones of some words", () => {
  const symbol = fc.integer({ min: 0, max: 139 });
  const text = fc.array(fc.uniqueArray(symbol, { maxLength: 12 }), { maxLength: 200, size: "max" });
  const words = fc.uniqueArray(fc.integer({ min: 2, max: 139 }), { minLength: 1, maxLength: 4 });
  const everyWord = Array.from({ length: 140 }, (_, at) => at);
  fc.assert(
    fc.property(text, fc.nat(200), words, (some, place, chosen) => {
      const passages = some.toSpliced(place, 0, everyWord);
      const zoneOf = (passage) => Math.floor(passage / zoneWidth(passages.length));
      const has = (symbols) => symbols.some((own) => chosen.includes(own));
      const used = new Set(passages.flatMap((symbols, at) => (has(symbols) ? zoneOf(at) : [])));
      const everyThird = (from) => Math.min(passages.length, 3 * Math.ceil(from / 3));
      const filter = zonesOf(passages).narrow(
        chosen.toSorted((a, b) => a - b),
        everyThird,
      );
      const next = (from) => passages.findIndex((_, at) => at >= from && at % 3 === 0 && used.has(zoneOf(at)));
      expect(passages.map((_, at) => filter(at))).toEqual(
        passages.map((_, at) => (next(at) < 0 ? passages.length : next(at))),
      );
    }),
  );
});

it("reads few tiles for a word that keeps to one place in a large index", async () => {
  const documents = madeUpDocuments(300, 40).toSpliced(50, 0, { id: "one", text: "albatross" });
  const scan = vi.spyOn(TileScanner.prototype, "scan");
  onTestFinished(() => scan.mockRestore());
  const tilesFor = async (segmentWords) => {
    const index = await indexOf(documents, { layout: { ...TINY_LAYOUT, segmentWords } });
    scan.mockClear();
    expect(idsOf(index.search("albatross", { snippets: false }))).toEqual(["one"]);
    return scan.mock.calls.length;
  };
  expect(await tilesFor(10_000)).toBeLessThan((await tilesFor(1_000_000)) / 5);
});
