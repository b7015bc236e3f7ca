import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, it } from "vitest";
import { FieldSet } from "../../src/base/fields.js";
import { Cache } from "../../src/cache/cache.js";
import { DEFAULT_LAYOUT } from "../../src/segment/format/layout.js";
import { valuesIn } from "../../src/segment/parts/meta/column.js";
import { KeyFinder } from "../../src/segment/parts/meta/keys.js";
import { ColumnMetas, Metas } from "../../src/segment/parts/meta/reader.js";
import { MetaWriter } from "../../src/segment/parts/meta/writer.js";
import { readMetadata } from "../formats/second-reader/metadata.js";
import { seededRandom } from "../support/indexes.js";

const meter = { spend() {} };

/** The metadata part alone. `open` reads it, or a changed copy of its bytes. */
function writePart(metas, fields = [], blockDocuments = 128) {
  const writer = new MetaWriter(FieldSet.from(fields), { ...DEFAULT_LAYOUT, blockDocuments });
  const searched = metas.map((meta) => writer.add(meta).map(({ text }) => ({ text: () => text, wordCount: 1 })));
  const pieces = writer.finish();
  const sound = Buffer.concat(pieces);
  const bounds = [0, 1, 2, 3].map((count) => Buffer.concat(pieces.slice(0, count)).length);
  const open = (bytes = sound, salvage = false) => {
    const source = { length: bytes.length, read: (from, to) => bytes.subarray(from, to) };
    const header = { version: 2, documents: metas.length };
    const place = { source, cache: new Cache(1e6), bounds, salvage };
    return new Metas(place, header, () => new ColumnMetas(place, header, (document) => searched[document]));
  };
  const readAgain = () =>
    readMetadata(
      pieces,
      searched.map((values) => values.map(({ text }) => text())),
    );
  return { sound, open, readAgain, bounds };
}

function products(count) {
  const random = seededRandom(1);
  return Array.from({ length: count }, (_, at) => ({
    sku: `S${random(1e6)}x${at}`,
    brand: `Brand ${random(20)}`,
    tags: Array.from({ length: random(3) }, () => `tag${random(9)}`),
    price: random(5000) / 100,
    ...(at % 11 === 0 && { note: `rare ${at}` }),
  }));
}

it("gives any metadata back by document, in any order, and by key", () => {
  const key = fc.constantFrom("a", "b", "a.b", "A", "7", "__proto__");
  const common = fc.constantFrom(
    "x",
    "y",
    "?1",
    "??",
    "",
    "a\nb",
    "\ud800",
    "long ".repeat(30),
    1,
    "1",
    1e21,
    0.1,
    null,
    true,
  );
  const leaf = fc.oneof({ weight: 4, arbitrary: common }, fc.string({ unit: "binary" }), fc.integer());
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      { weight: 3, arbitrary: leaf },
      fc.array(tie("value"), { maxLength: 3 }),
      tie("object"),
    ),
    object: fc.dictionary(key, tie("value"), { maxKeys: 4 }),
  }));
  const runs = fc.array(fc.tuple(fc.option(object, { nil: undefined }), fc.constantFrom(1, 1, 1, 2, 9)), {
    maxLength: 30,
    size: "max",
  });
  fc.assert(
    fc.property(
      runs,
      fc.subarray(["a", "a.b", "7", "*"]),
      fc.constantFrom(1, 2, 5, 128),
      (runs, fields, blockDocuments) => {
        const metas = runs.flatMap(([meta, times]) => Array(times).fill(meta));
        const { open, readAgain } = writePart(metas, fields, blockDocuments);
        expect(JSON.stringify(readAgain())).toBe(JSON.stringify(metas));
        const [reader, order] = [open(), [...metas.keys()]];
        const visits = [...order.filter((at) => at % 3 === 2), ...order.toReversed(), ...order];
        expect(JSON.stringify(visits.map((at) => reader.of(at)))).toBe(JSON.stringify(visits.map((at) => metas[at])));
        for (const name of ["a", "A", "a.b", "b.a", "7", "__proto__", "absent"]) {
          const expected = metas.map((meta) => new KeyFinder(name).valuesIn(meta));
          for (const column of [reader, open()].map((own) => own.column(name, meter))) {
            expect(order.map((at) => valuesIn(column, at))).toEqual(expected);
          }
        }
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 150) },
  );
});

it("takes no bytes without metadata, and fewer than gzip for records", () => {
  expect(writePart(Array(5000).fill(undefined)).sound).toHaveLength(0);
  expect(writePart(Array(50_000).fill({ source: "catalogue" })).sound.length).toBeLessThan(600);
  const metas = products(5000);
  expect(writePart(metas).sound.length).toBeLessThan(0.9 * gzipSync(JSON.stringify(metas)).length);
});

it("salvages with the spare dictionary if the first is lost", () => {
  const metas = products(3000);
  const { sound, open, readAgain, bounds } = writePart(metas, ["brand"]);
  const lost = Uint8Array.from(sound).fill(255, bounds[1], bounds[2]);
  expect(() => open(lost).of(0)).toThrow(expect.objectContaining({ code: "DAMAGED" }));
  const reader = open(lost, true);
  expect(metas.map((_, at) => reader.of(at))).toEqual(metas);
  expect(readAgain()).toEqual(metas);
});

it("meets mangled metadata with the damage error", () => {
  const metas = products(40);
  const { sound, open } = writePart(metas, ["brand"], 4);
  const random = seededRandom(2);
  const codes = new Set();
  for (let run = 0; run < Number(process.env.RUNS ?? 1000); run++) {
    const bytes = Uint8Array.from(sound);
    bytes[random(bytes.length)] ^= 1 + random(255);
    const reader = open(bytes);
    const columns = ["sku", "brand", "tags", "note"].map((key) => () => reader.column(key, meter));
    for (const work of [() => metas.map((_, at) => reader.of(at)), ...columns]) {
      try {
        work();
      } catch (error) {
        codes.add(error.code ?? error.stack);
      }
    }
  }
  expect([...codes]).toEqual(["DAMAGED"]);
});
