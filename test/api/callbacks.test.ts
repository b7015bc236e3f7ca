import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { ForewordError } from "../../src/index.js";
import { workspace } from "../ingest/support.js";
import { textsOf } from "../store/support.js";
import { failureOf, indexFile, openIndex } from "../support/indexes.js";

const TEXTS = { a: "sea tide", b: "sea moon" };
const DOCUMENTS = Object.entries(TEXTS).map(([id, text]) => ({ id, text, price: 1 }));
const where = { pirce: 1 };

const CALLS = {
  search: (index, onNotice) => index.search("sea -moon", { onNotice }),
  count: (index, onNotice) => index.count("sea", { where, onNotice }),
  facets: (index, onNotice) => index.facets("sea -moon", "price", { onNotice }),
  similar: (index, onNotice) => index.similar("a", { where, onNotice }),
  check: (index, onProgress) => index.check({ onProgress }),
  compact: (index, onProgress) => index.compact({ onProgress }),
  merge: async (index, onProgress) => index.merge([await indexFile({ c: "salt" })], { onProgress }),
  addFiles: (index, onProgress) =>
    index.addFiles([workspace({ "d/c.txt": "salt" }).path("d")], { onProgress, skipBad: true }),
  add: (index, callback) =>
    index.add(
      (function* () {
        callback();
        yield { id: "c" };
      })(),
    ),
};

function sqliteError() {
  try {
    new Database(":memory:").exec("SELECT * FROM missing");
  } catch (error) {
    return error;
  }
}

describe.each(Object.entries(CALLS))("a callback of %s", (_, call) => {
  it("has its error passed on unchanged, and is not called again", async () => {
    const index = openIndex(await indexFile(DOCUMENTS));
    for (const error of [
      sqliteError(),
      new ForewordError("DAMAGED", "mine"),
      new ForewordError("IO", "mine"),
      "text",
    ]) {
      let calls = 0;
      const fail = () => {
        calls++;
        throw error;
      };
      await expect((async () => call(index, fail))()).rejects.toBe(error);
      expect([calls, textsOf(index)]).toEqual([1, TEXTS]);
    }
  });

  it("that closes the index gives CLOSED", async () => {
    const path = await indexFile(DOCUMENTS);
    const index = openIndex(path);
    expect(await failureOf(() => call(index, () => index.close()))).toBe("CLOSED");
    expect(textsOf(openIndex(path))).toEqual(TEXTS);
  });
});
