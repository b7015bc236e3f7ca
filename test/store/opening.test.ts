import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { packLists } from "../../src/coding/varints.js";
import { ForewordError, Index } from "../../src/index.js";
import { withChecksums } from "../../src/reader/checksum.js";
import { Store } from "../../src/store/store.js";
import { foreword } from "../support/cli.js";
import { scratchFolder } from "../support/files.js";
import { failureOf, indexFile, openIndex } from "../support/indexes.js";
import { jsonLines, runInReadOnlyFolder, runScript, runSql, withFileLimit } from "./support.js";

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
  runSql(path, `UPDATE manifest SET data = x'${Buffer.from(withChecksums(packLists([[3]]), 1)).toString("hex")}'`);
  expect(await failureOf(() => Store.open(path, { salvage: true }))).toBe("NEWER_FORMAT");
});

it("takes away a new index whose first write failed, but never an old one", async () => {
  const fail = async (path) => {
    const index = openIndex(path, { create: true });
    const code = await failureOf(() => index.add([{ id: "", text: "" }]));
    index.discardIfUnused();
    return code;
  };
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
  const script = `
    const index = Index.open(path);
    console.log(index.count("sea"), await index.add([{ id: "b", text: "" }]).catch((error) => error.code), index.size);`;
  expect(runInReadOnlyFolder(script, path)).toBe("1 READ_ONLY 1");
});

it("names a file that it may not read, as an index or as a shard, and a folder that it may not create one in", async () => {
  const path = await indexFile({ a: "sea" });
  chmodSync(path, 0o000);
  const script = `
    const tell = ({ code, message }) => console.log(code, message.replace(path, "DB"));
    try { Index.open(path); } catch (error) { tell(error); }
    await warm.merge([path]).catch(tell);
    try { Index.open(path + "2", { create: true }); } catch (error) { tell(error); }
    console.log(warm.size);`;
  expect(runInReadOnlyFolder(script, path).split("\n")).toEqual([
    "IO Cannot open DB: permission denied.",
    "IO Cannot open DB: permission denied.",
    "IO Cannot create DB2: permission denied.",
    "1",
  ]);
});

it.each([4, 8, 12])("can be created after a try that ran out of room at %i KiB", (kib) => {
  const path = join(scratchFolder(), "new.db");
  const script = `try { Index.open(path, { create: true }); } catch ({ code }) { console.log(code); }`;
  expect(runScript(script, path, { through: withFileLimit(kib) })).toBe("IO");
  expect(readFileSync(path)).toHaveLength(0);
  expect(openIndex(path, { create: true }).check().ok).toBe(true);
});

it("makes an index of what an interrupted creation by version 0.1.0 left", async () => {
  const path = join(scratchFolder(), "new.db");
  runSql(path, "PRAGMA auto_vacuum = FULL");
  expect([readFileSync(path).length, await failureOf(() => Index.open(path))]).toEqual([4096, "WRONG_FORMAT"]);
  expect(openIndex(path, { create: true }).check().ok).toBe(true);
});

it("follows a link before the .. after it, as the system does", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "far/deep"), { recursive: true });
  symlinkSync("far/deep", join(cwd, "link"));
  foreword(["index", "link/../s.db", jsonLines([{ id: "a", text: "sea" }])], { cwd });
  expect(foreword(["search", "link/../s.db", "sea", "--count"], { cwd }).stdout).toBe("1\n");
  expect([existsSync(join(cwd, "far/s.db")), existsSync(join(cwd, "s.db"))]).toEqual([true, false]);
});

it("makes an index in memory without being told to create it", () => {
  expect(openIndex(":memory:").size).toBe(0);
});
