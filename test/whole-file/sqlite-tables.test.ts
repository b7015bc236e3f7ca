import Database from "better-sqlite3";
import fc from "fast-check";
import { expect, it } from "vitest";
import { SqliteTables } from "../../src/whole-file/sqlite-tables.js";
import { seededRandom } from "../support/indexes.js";

/** A file with a table of blobs of these lengths, of which every third has been deleted. */
function database(pageBytes, lengths, vacuum = "NONE") {
  const db = new Database(":memory:");
  db.exec(`PRAGMA page_size = ${pageBytes}; PRAGMA auto_vacuum = ${vacuum}`);
  // Enough tables for the schema to need interior pages of its own.
  for (let at = 0; at < 12; at++) db.exec(`CREATE TABLE other_${at} (key TEXT PRIMARY KEY) WITHOUT ROWID`);
  db.exec("CREATE TABLE blobs (id INTEGER PRIMARY KEY, data BLOB)");
  const insert = db.prepare("INSERT INTO blobs VALUES (?, ?)");
  for (const [at, length] of lengths.entries())
    insert.run(at * 2 ** (at % 2 ? 40 : 0), Buffer.alloc(length, `row ${at};`));
  db.exec("DELETE FROM blobs WHERE id % 3 = 2");
  const [rows, bytes] = [db.prepare("SELECT * FROM blobs").raw().all(), db.serialize()];
  db.close();
  return { rows, bytes };
}

function expectAgreement({ rows, bytes }) {
  const found = new SqliteTables(bytes).rows("blobs");
  expect(found.size).toBe(rows.length);
  expect(rows.filter(([id, data]) => !data.equals(found.get(id)[1]))).toEqual([]);
}

it("reads what SQLite reads, with any page size, free pages and overflow pages", () => {
  const lengths = fc.array(fc.oneof(fc.nat(600), fc.nat(150_000)), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(fc.integer({ min: 9, max: 16 }), lengths, fc.constantFrom("NONE", "FULL"), (power, given, vacuum) =>
      expectAgreement(database(2 ** power, given, vacuum)),
    ),
    { numRuns: 40 },
  );
});

it("reads a row of every length around a page, in a tree of three levels", () => {
  expectAgreement(
    database(
      512,
      Array.from({ length: 1600 }, (_, at) => at),
    ),
  );
});

it("ends on any damage, and never gives more bytes than the file has", () => {
  const { bytes } = database(
    512,
    Array.from({ length: 60 }, (_, at) => at * 23),
  );
  const random = seededRandom(Number(process.env.SEED ?? 1));
  const causes = new Set();
  for (let run = 0; run < Number(process.env.RUNS ?? 1500); run++) {
    const copy = Buffer.from(bytes);
    for (let changes = 1 + random(6); changes > 0; changes--) {
      // The structure is mostly at the ends of pages, and small numbers are the numbers of other pages.
      const offset = [random(24), 511 - random(40), random(512)][random(3)];
      const at = 512 * random(copy.length / 512) + offset;
      copy.fill([random(256), random(80), 255, 0][random(4)], at, Math.min(copy.length, at + [1, 1, 9][random(3)]));
    }
    let values = [];
    try {
      values = [...new SqliteTables(copy).rows("blobs").values()].flat();
    } catch (error) {
      expect(error.code, error.stack).toBe("DAMAGED");
      causes.add(error.message.replace(/\d+/g, "N"));
    }
    const buffers = new Set(values.flatMap((value) => value?.buffer ?? []));
    expect([...buffers].reduce((sum, { byteLength }) => sum + byteLength, 0)).toBeLessThanOrEqual(copy.length);
  }
  expect([...causes]).toEqual(
    expect.arrayContaining(["page N is used twice", "page N is missing", "its rows are longer than the file"]),
  );
});

it("refuses a page whose many cells are all one large row", () => {
  const { bytes } = database(4096, [3000]);
  const page = bytes.subarray(-4096);
  page.writeUInt16BE(400, 3);
  page.fill(page.subarray(8, 10), 10, 8 + 2 * 400);
  expect(() => new SqliteTables(bytes).rows("blobs")).toThrow("its rows are longer than the file");
});
