import { copyFileSync } from "node:fs";
import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { CHUNK_BYTES } from "../../src/reader/chunks.js";
import { parityHolds, parityLength, rebuild, writeParity } from "../../src/segment/format/parity.js";
import { sourceOf } from "../../src/segment/format/part.js";
import { exportDocuments } from "../../src/store/export/export.js";
import { Store } from "../../src/store/store.js";
import { indexFile, openIndex, seededRandom } from "../support/indexes.js";

it("rebuilds a stretch of the front, and nothing that it cannot be sure of", () => {
  const random = seededRandom(1);
  const segment = Buffer.from(Array.from({ length: 600_000 + parityLength(600_000) }, () => random(256)));
  expect(rebuild(sourceOf(segment), 0, CHUNK_BYTES)).toBeUndefined();
  writeParity(segment, 30_000);
  expect(parityHolds(sourceOf(segment))).toBe(true);
  for (const from of [0, CHUNK_BYTES, 29_999]) {
    const wiped = Buffer.from(segment).fill(7, from, from + CHUNK_BYTES);
    expect(parityHolds(sourceOf(wiped))).toBe(false);
    expect(segment.subarray(from, from + CHUNK_BYTES).equals(rebuild(sourceOf(wiped), from, from + CHUNK_BYTES))).toBe(
      true,
    );
    wiped[20_000] ^= 1;
    expect(rebuild(sourceOf(wiped), from, from + CHUNK_BYTES)).toBeUndefined();
  }
  expect(rebuild(sourceOf(segment), 40_000, 40_000 + CHUNK_BYTES)).toBeUndefined();
});

it("salvages every document after the chunk of the header, or of the lexicon, is lost", async () => {
  const random = seededRandom(2);
  const word = () => random(30_000).toString(36);
  const added = Array.from({ length: 1800 }, (_, at) => ({
    id: `d${at}`,
    text: Array.from({ length: 150 }, word).join(" "),
  }));
  const sound = await indexFile(added);
  for (const harm of ["DELETE FROM chunks", "UPDATE chunks SET data = zeroblob(length(data))"]) {
    const path = `${sound}.copy`;
    copyFileSync(sound, path);
    const db = new Database(path);
    db.exec(`${harm} WHERE id = (SELECT min(id) FROM chunks) + ${harm.startsWith("DELETE") ? 0 : 2}`);
    db.close();
    const store = Store.open(path, { salvage: true });
    expect([...exportDocuments(store, () => {})]).toEqual(added);
    store.close();
  }
  expect(openIndex(`${sound}.copy`).check().ok).toBe(false);
});
