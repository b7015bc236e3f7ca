import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { ForewordError, Index } from "../../src/index.js";
import { Store } from "../../src/store/store.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { failureOf, indexFile, openIndex } from "../support/indexes.js";

function runSql(path, sql) {
  const db = new Database(path);
  db.exec(sql);
  db.close();
}

it("creates nothing unasked", async () => {
  const folder = scratchFolder();
  expect(() => Index.open(join(folder, "a.db"))).toThrow(ForewordError);
  expect(await failureOf(() => Index.open(join(folder, "a.db")))).toBe("NOT_FOUND");
  expect(await failureOf(() => Index.open(join(folder, "no/a.db"), { create: true }))).toBe("NOT_FOUND");
  expect(await failureOf(() => Index.open(join(folder, "a.db"), { create: true, language: "xx" }))).toBe("BAD_OPTION");
  expect(await failureOf(() => Index.open(folder, { create: true }))).toBe("WRONG_FORMAT");
  expect(readdirSync(folder)).toEqual([]);
});

it.each([
  ["one byte", (path) => writeFileSync(path, "\n")],
  ["a few words", (path) => writeFileSync(path, "my notes")],
  ["a long text", (path) => writeFileSync(path, "my notes\n".repeat(2000))],
  ["another program's database", (path) => runSql(path, "CREATE TABLE notes (text)")],
  ["an empty database", (path) => runSql(path, "PRAGMA user_version = 1")],
])("leaves %s as it is", async (_, make) => {
  const path = join(scratchFolder(), "file");
  make(path);
  const before = readFileSync(path);
  expect(await failureOf(() => Index.open(path, { create: true }))).toBe("WRONG_FORMAT");
  expect(readFileSync(path).equals(before)).toBe(true);
});

it("makes an index of an empty file only when asked", async () => {
  const path = join(scratchFolder(), "empty");
  writeFileSync(path, "");
  expect(await failureOf(() => Index.open(path))).toBe("WRONG_FORMAT");
  expect(openIndex(path, { create: true }).search("sea")).toEqual([]);
});

it("refuses a newer format", async () => {
  const path = await indexFile({ a: "sea" });
  runSql(path, "PRAGMA user_version = 3");
  expect(await failureOf(() => Index.open(path, { create: true }))).toBe("NEWER_FORMAT");
  expect(await failureOf(() => Store.open(path, { salvage: true }).close())).toBe("no failure");
});

it("takes away a new index whose first write failed, but never an old one", async () => {
  const fail = (path) =>
    failureOf(() => Store.create(path, {}, (transaction) => transaction.add({ id: "", text: "" })));
  const fresh = join(scratchFolder(), "new.db");
  const old = await indexFile({});
  expect([await fail(fresh), await fail(old)]).toEqual(["BAD_INPUT", "BAD_INPUT"]);
  expect([existsSync(fresh), existsSync(old)]).toEqual([false, true]);
});

it("says when it has been closed", async () => {
  const index = Index.open(":memory:", { create: true });
  index.close();
  index.close();
  for (const call of [() => index.search("a"), () => index.get("a"), () => index.add([]), () => index.stats()]) {
    expect(await failureOf(call)).toBe("CLOSED");
  }
});

it("is one file at rest, and opens from a read-only folder", async () => {
  const path = await indexFile({ a: "the sea" });
  expect(readdirSync(dirname(path))).toEqual(["test.db"]);
  chmodSync(path, 0o444);
  chmodSync(dirname(path), 0o555);
  // Root may write anywhere, so the child gives that up once it has loaded everything.
  const script = `
    import { Index } from "./dist/index.js";
    const warm = Index.open(":memory:", { create: true });
    await warm.add([{ id: "a", text: "seas" }]);
    warm.search("the seas");
    if (process.getuid() === 0) process.setuid(65534);
    const index = Index.open(process.argv[1]);
    console.log(index.count("sea"), await index.add([{ id: "b", text: "" }]).catch((error) => error.code), index.size);`;
  const child = spawnSync(process.execPath, ["--input-type=module", "-e", script, path], { cwd: projectRoot });
  chmodSync(dirname(path), 0o755);
  expect(`${child.stdout}${child.stderr}`).toBe("1 READ_ONLY 1\n");
});
