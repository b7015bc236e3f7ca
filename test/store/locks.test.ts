import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import Database from "better-sqlite3";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { failureOf, indexFile, madeUpDocuments, openIndex } from "../support/indexes.js";
import { crashInCommit, OLD, pausedInput, runScript, runSql, startScript, textsOf } from "./support.js";

const NEW = { b: "old moon", a: "new sea", c: "new tide" };

/** Starts a write, and drops its lock as a program does that takes a backup. */
async function writeWithoutLock(path, options) {
  const index = openIndex(path, options);
  const input = pausedInput();
  const adding = index.add(input.documents);
  await input.paused;
  copyFileSync(path, `${path}.backup`);
  const finish = () => {
    input.resume();
    return failureOf(() => adding);
  };
  return { index, finish };
}

describe("a write whose process has read the file, and so lost its lock", () => {
  it("commits if nobody else came", async () => {
    const { index, finish } = await writeWithoutLock(await indexFile(OLD));
    expect([await finish(), textsOf(index)]).toEqual(["no failure", NEW]);
  });

  it.each([
    ["added", `add([{ id: "d", text: "other" }])`, { ...OLD, d: "other" }],
    ["removed", `remove(["b"])`, { a: OLD.a }],
  ])("fails if another process has %s a document, and can be tried again", async (_, call, expected) => {
    const path = await indexFile(OLD);
    const { index, finish } = await writeWithoutLock(path);
    expect(runScript(`await Index.open(path).${call}`, path)).toBe("");
    expect([await finish(), textsOf(index)]).toEqual(["CONFLICT", expected]);
    await index.add([{ id: "e", text: "again" }]);
    expect([textsOf(openIndex(path)), index.check().ok]).toEqual([{ ...expected, e: "again" }, true]);
  });

  it("reads the other's commit meanwhile, and does not take the segments that it replaced for damaged", async () => {
    const path = await indexFile([...madeUpDocuments(600), { id: "c", text: "old tide" }]);
    const { index, finish } = await writeWithoutLock(path);
    const script = `const index = Index.open(path); await index.remove(["d0"]); await index.compact();`;
    expect(runScript(script, path)).toBe("");
    expect([index.size, index.get("c").text]).toEqual([600, "old tide"]);
    expect([await finish(), index.check().ok]).toEqual(["CONFLICT", true]);
  });

  it("does not commit into another process's write", async () => {
    const path = await indexFile(OLD);
    const { index, finish } = await writeWithoutLock(path, { writeWaitMs: 0 });
    const other = startScript(
      `await Index.open(path).add((async function* () {
        console.log("writing");
        for await (const line of process.stdin) yield { id: "d", text: String(line) };
      })());`,
      path,
    );
    await once(other.stdout, "data");
    const outcome = await finish();
    other.stdin.end("other");
    expect([outcome, await once(other, "exit")]).toEqual(["BUSY", [0, null]]);
    expect(textsOf(index)).toEqual({ ...OLD, d: "other" });
  });

  it.each([
    ["crashed in its commit", (path) => expect(crashInCommit(path)).toBe("SIGKILL")],
    [
      "moved its pages",
      (path) =>
        runScript(`new (await import("better-sqlite3")).default(path).exec("PRAGMA page_size = 1024; VACUUM")`, path),
    ],
  ])("commits soundly after another process has %s", async (_, interfere) => {
    const path = await indexFile(OLD);
    const { finish } = await writeWithoutLock(path);
    interfere(path);
    expect(await finish()).toBe("no failure");
    const index = openIndex(path);
    expect([textsOf(index), index.check().problems, existsSync(`${path}-journal`)]).toEqual([NEW, [], false]);
  });
});

it("never lets a waiting writer in between a write and its commit", async () => {
  const path = await indexFile(OLD);
  // It asks for the lock without a rest, so it would get through the shortest gap.
  const rival = `
    import Database from "better-sqlite3";
    const db = new Database(path, { timeout: 0 });
    const [begin, manifest] = ["BEGIN IMMEDIATE", "SELECT hex(data) FROM manifest"].map((sql) => db.prepare(sql));
    const before = manifest.pluck().get();
    console.log("asking");
    while (!db.inTransaction) try { begin.run(); } catch {}
    process.exitCode = manifest.get() === before ? 1 : 0;`;
  const input = pausedInput();
  const adding = openIndex(path).add(input.documents);
  await input.paused;
  const child = startScript(rival, path);
  await once(child.stdout, "data");
  input.resume();
  expect(await Promise.all([once(child, "exit"), adding])).toEqual([[0, null], undefined]);
});

it("keeps every write of processes that create one index and add to it at once", async () => {
  const path = `${await indexFile({})}.new`;
  const script = `
    console.log("ready");
    await new Promise((resolve) => process.stdin.once("end", resolve).resume());
    for (let file = 0; file < 6; file++) {
      const index = Index.open(path + file, { create: true, writeWaitMs: 100000 });
      await index.add([{ id: process.argv[2], text: "sea" }]);
    }`;
  const children = ["x", "y", "z"].map((id) => startScript(script, path, id));
  await Promise.all(children.map((child) => once(child.stdout, "data")));
  for (const child of children) child.stdin.end();
  expect(await Promise.all(children.map((child) => text(child.stderr)))).toEqual(["", "", ""]);
  for (let file = 0; file < 6; file++) expect(openIndex(path + file).count("sea")).toBe(3);
});

describe("a commit behind a slow reader", () => {
  function slowReader(path) {
    const db = new Database(path);
    onTestFinished(() => db.close());
    db.exec("BEGIN; SELECT 1 FROM chunks");
    return db;
  }

  it("fails after writeWaitMs, and leaves no lock", async () => {
    const path = await indexFile(OLD);
    const index = openIndex(path, { writeWaitMs: 100 });
    const reader = slowReader(path);
    await expect(index.remove(["a"])).rejects.toMatchObject({ code: "BUSY", message: expect.stringMatching(/reader/) });
    expect(textsOf(openIndex(path))).toEqual(OLD);
    reader.close();
    runSql(path, "PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE");
    expect(await index.remove(["a"])).toBe(1);
  });

  it("lets timers and other readers go on, keeps other writers out, and commits when the reader is done", async () => {
    const path = await indexFile(OLD);
    const index = openIndex(path, { writeWaitMs: 100_000 });
    const [reader, before] = [slowReader(path), openIndex(path, { writeWaitMs: 0 })];
    const input = pausedInput();
    const adding = index.add(input.documents);
    await input.paused;
    input.resume();
    for (let turn = 0; turn < 3; turn++) await setTimeout(30);
    expect([textsOf(index), textsOf(before), await failureOf(() => before.remove([]))]).toEqual([OLD, OLD, "BUSY"]);
    reader.close();
    await adding;
    expect(textsOf(before)).toEqual(NEW);
  });
});

it.skipIf(!existsSync("/usr/bin/strace"))("syncs the folder after it has deleted the journal", async () => {
  const path = await indexFile(OLD);
  const through = ["strace", "-y", "-o", `${path}.calls`, "-e", "trace=/unlink|sync"];
  expect(runScript(`await Index.open(path).remove(["a"])`, path, { through })).toBe("");
  expect(readFileSync(`${path}.calls`, "utf8")).toMatch(/unlink.*"(.*)\/test\.db-journal".*\nf(data)?sync\(\d+<\1>\)/);
});

describe("a read of a file that has long been untouched", () => {
  /** The clock stands still, so the file system's word is always recent enough. */
  async function settledIndex() {
    const path = await indexFile([...madeUpDocuments(3000), { id: "c", text: "old tide" }]);
    await setTimeout(50);
    const clock = vi.spyOn(performance, "now").mockReturnValue(1000);
    onTestFinished(() => clock.mockRestore());
    const index = openIndex(path);
    expect(index.size).toBe(3001);
    return { path, index };
  }
  const REPLACE = `const index = Index.open(path); await index.add([{ id: "c", text: "new tide" }]); await index.compact();`;

  it("sees a commit that came just before it", async () => {
    const { path, index } = await settledIndex();
    expect(index.get("c").text).toBe("old tide");
    expect(runScript(REPLACE, path)).toBe("");
    expect(index.get("c").text).toBe("new tide");
  });
});
