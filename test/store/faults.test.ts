import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { cliPath, foreword } from "../support/cli.js";
import { failureOf, indexFile, madeUpDocuments, openIndex } from "../support/indexes.js";
import {
  crashInCommit,
  OLD,
  pausedInput,
  runInReadOnlyFolder,
  runScript,
  startScript,
  withFileLimit,
} from "./support.js";

describe("a write that fails leaves the old contents", () => {
  it("when its input throws, even after whole segments", async () => {
    const index = openIndex(await indexFile(OLD), { layout: { segmentWords: 500 } });
    const failure = new Error("the source broke");
    function* input() {
      yield* madeUpDocuments(100);
      throw failure;
    }
    await expect(index.add(input())).rejects.toBe(failure);
    expect(index.size).toBe(2);
    await index.add([{ id: "c", text: "tide" }]);
    expect(index.check()).toEqual({ ok: true, documents: 3, problems: [] });
  });

  it("when the file cannot grow", async () => {
    const path = await indexFile(OLD);
    const script = `
      const text = (await import("node:crypto")).randomBytes(100000).toString("base64");
      await Index.open(path).add([{ id: "a", text }]).catch(({ code, message }) => console.log(code, message));`;
    expect(runScript(script, path, { through: withFileLimit(60) })).toMatch(/^IO Cannot write to .*disk is full/);
    expect(openIndex(path).check()).toEqual({ ok: true, documents: 2, problems: [] });
  });

  it.each(["SIGINT", "SIGKILL"])("on %s while it reads", async (signal) => {
    const path = await indexFile(OLD);
    const child = spawn(process.execPath, [cliPath, "index", path, "-", "--format", "jsonl"]);
    const lines = madeUpDocuments(5000).map((document) => `${JSON.stringify(document)}\n`);
    // More than a pipe holds, so the command is at work once this is written.
    await new Promise((resolve) => child.stdin.write(lines.join(""), resolve));
    child.kill(signal);
    await once(child, "exit");
    expect(openIndex(path).check()).toEqual({ ok: true, documents: 2, problems: [] });
    expect(readdirSync(dirname(path))).toEqual(["test.db"]);
  });

  it("on kill -9 when the file is half written", async () => {
    const path = await indexFile(OLD);
    const size = statSync(path).size;
    const script = `
      import { Store } from "./dist/store/store.js";
      import { randomBytes } from "node:crypto";
      const store = Store.open(path);
      store.file.db.pragma("cache_size = 2");
      const { putBlob } = store.file.chunks;
      let written = 0;
      store.file.chunks.putBlob = (...row) => (++written > 8 ? process.kill(process.pid, "SIGKILL") : putBlob.apply(store.file.chunks, row));
      await store.write((transaction) => transaction.add({ id: "a", text: randomBytes(100000).toString("base64") }));`;
    expect(runScript(script, path)).toBe("SIGKILL");
    expect(statSync(path).size).toBeGreaterThan(size);
    expect(existsSync(`${path}-journal`)).toBe(true);
    const index = openIndex(path);
    expect([index.get("a").text, index.check().ok, statSync(path).size]).toEqual(["old sea", true, size]);
    expect(readdirSync(dirname(path))).toEqual(["test.db"]);
  });
});

describe("during a write", () => {
  it("readers see the old contents, and then all of the new", async () => {
    const path = await indexFile(OLD);
    const [writer, reader] = [openIndex(path), openIndex(path)];
    const seen = () => [
      writer.count("new"),
      reader.count("new"),
      Number(foreword(["search", path, "new", "--count"]).stdout),
    ];
    const input = pausedInput();
    const adding = writer.add(input.documents);
    await input.paused;
    expect(seen()).toEqual([0, 0, 0]);
    input.resume();
    await adding;
    expect(seen()).toEqual([2, 2, 2]);
  });

  it("a second writer waits its turn, or is told", async () => {
    const path = await indexFile(OLD);
    const [first, patient, hasty] = [
      openIndex(path),
      openIndex(path, { writeWaitMs: 100_000 }),
      openIndex(path, { writeWaitMs: 30 }),
    ];
    const input = pausedInput();
    const writes = [first.add(input.documents)];
    await input.paused;
    writes.push(patient.add([{ id: "d", text: "" }]), first.remove(["c"]));
    expect(await failureOf(() => hasty.remove(["b"]))).toBe("BUSY");
    input.resume();
    await Promise.all(writes);
    expect([...hasty.documents()].map(({ id }) => id)).toEqual(["b", "a", "d"]);
  });

  it("a reader never sees half of another process's commits, wherever that is killed", async () => {
    const generation = (number) => Array.from({ length: 50 }, (_, at) => ({ id: `d${at}`, text: `all g${number}` }));
    const path = await indexFile(generation(0));
    const script = `
      const index = Index.open(path);
      for (let number = 1; number < 5000; number++) await index.add((${generation})(process.argv[2] + number));`;
    const reader = openIndex(path);
    for (const round of ["a", "b", "c"]) {
      const child = startScript(script, path, round);
      const exit = once(child, "exit");
      const generations = new Set();
      while (generations.size < 8 && child.exitCode === null) {
        const texts = reader.search("all", { limit: 100 }).map((hit) => hit.snippet.text);
        expect([texts.length, new Set(texts).size]).toEqual([50, 1]);
        generations.add(texts[0]);
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
      child.kill("SIGKILL");
      expect(await exit).toEqual([null, "SIGKILL"]);
      expect(reader.check()).toEqual({ ok: true, documents: 50, problems: [] });
    }
  });
});

it("refuses a write from inside another's input instead of hanging", async () => {
  const index = openIndex(await indexFile(OLD), { writeWaitMs: 0 });
  async function* input() {
    yield { id: "c", text: `${await index.remove(["a"])}` };
  }
  expect(await failureOf(() => index.add(input()))).toBe("BUSY");
  expect(await index.remove(["a", "c"])).toBe(1);
});

it.each([
  ["the folder", 0o666, 0o666],
  ["the journal", 0o666, 0o444],
  ["the index", 0o444, 0o666],
])("names the interrupted write that it cannot undo because %s is read-only", async (_, indexMode, journalMode) => {
  const path = await indexFile(OLD);
  crashInCommit(path);
  chmodSync(path, indexMode);
  chmodSync(`${path}-journal`, journalMode);
  const script = `try { Index.open(path); } catch ({ code, message }) { console.log(code, message); }`;
  expect(runInReadOnlyFolder(script, path)).toMatch(
    /^READ_ONLY A write to .* interrupted.*test\.db-journal is read-only/,
  );
  for (const file of [path, `${path}-journal`]) chmodSync(file, 0o644);
  expect(openIndex(path).count("old")).toBe(2);
});

describe("the temporary folder", () => {
  // Only a write or a copy of over 16 MiB needs it, so this stages bytes that need no coding.
  const spill = `
    import { ScratchChunks } from "./dist/store/sqlite/scratch.js";
    const table = new ScratchChunks();
    try {
      table.write(1, new Uint8Array(2e7).fill(7));
      console.log(table.read({ id: 1, length: 2e7 }, 0)[0]);
    } catch ({ code, message }) {
      console.log(code, message);
    }`;

  it("is named when it is full", async () => {
    const folder = dirname(await indexFile({}));
    const said = runScript(spill, "", { through: withFileLimit(100), env: { SQLITE_TMPDIR: folder } });
    expect(said).toContain(`IO The temporary folder ${folder} is full`);
    expect(readdirSync(folder)).toEqual(["test.db"]);
  });

  it("gives way to another when it is missing", async () => {
    const missing = `${await indexFile({})}.missing`;
    expect(runScript(spill, "", { env: { SQLITE_TMPDIR: missing, TMPDIR: missing } })).toBe("7");
  });
});
