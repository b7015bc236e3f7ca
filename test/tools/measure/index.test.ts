import { expect, it } from "vitest";
import { foreword } from "../../support/cli.js";
import { indexFile, madeUpDocuments, openIndex } from "../../support/indexes.js";

function measure(...args) {
  const rows = JSON.parse(foreword(["measure", ...args, "--json"]).stdout);
  return Object.fromEntries(rows.map((row) => [`${row.alphabet} ${row.coder}`, row]));
}

it("compares what an index stores with other codings of the same corpus", async () => {
  const path = await indexFile(madeUpDocuments(400), { layout: { segmentWords: 20_000 } });
  const { bytes } = openIndex(path).stats();
  const rows = measure(path);
  expect(rows["index-text stored"]).toMatchObject({
    payloadBits: 8 * bytes.order,
    modelBits: 8 * (bytes.wordPostings + bytes.models),
    lexiconBits: 8 * bytes.lexicon,
  });
  expect(rows["index-postings stored"].payloadBits).toBe(8 * bytes.wordPostings);
  const { payloadBits, distinct } = rows["index-text static"];
  expect(rows["index-text forward"].payloadBits).toBeLessThanOrEqual(payloadBits - distinct + 1);
  expect(rows["index-text stored"].payloadBits).toBeLessThan(rows["index-text forward"].payloadBits);
});

it("codes a known corpus in the bits worked out for it", async () => {
  const path = await indexFile({ a: "sea sea moon", b: "sea" });
  const rows = measure(path);
  expect(rows["index-text static"]).toMatchObject({ symbols: 4, distinct: 2, payloadBits: 4 });
  // moon is length 1 and (1, 1); sea is length 2, (1, 2) and (1, 1). The gamma code takes 1 bit for 1, and 3 for 2.
  expect(rows["index-postings elias-gamma"]).toMatchObject({ symbols: 3, payloadBits: 3 + 9 });
  expect(Object.keys(measure(path, "--alphabet", "bytes", "--coder", "static"))).toEqual(["bytes static"]);
});
