import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, it } from "vitest";
import { cliPath, foreword } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { failureOf, indexFile, madeUpDocuments, openIndex } from "../support/indexes.js";

const OLD = { a: "old sea", b: "old moon" };
const node = (script, ...args) => [
  process.execPath,
  ["--input-type=module", "-e", script, ...args],
  { cwd: projectRoot },
];

function jsonLines(documents) {
  const path = join(scratchFolder(), "documents.jsonl");
  writeFileSync(path, documents.map((document) => `${JSON.stringify(document)}\n`).join(""));
  return path;
}

/** An input that stops half way until it is let go. */
function pausedInput() {
  let resume;
  let reached;
  const paused = new Promise((resolve) => {
    reached = resolve;
  });
  async function* documents() {
    yield { id: "a", text: "new sea" };
    await new Promise((resolve) => {
      resume = resolve;
      reached();
    });
    yield { id: "c", text: "new tide" };
  }
  return { documents: documents(), paused, resume: () => resume() };
}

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

  it("when the index is closed under it", async () => {
    const path = await indexFile(OLD);
    const index = openIndex(path);
    const input = pausedInput();
    const adding = index.add(input.documents);
    await input.paused;
    index.close();
    input.resume();
    expect(await failureOf(() => adding)).toBe("CLOSED");
    expect(openIndex(path).count("old")).toBe(2);
  });

  it("when the file cannot grow", async () => {
    const path = await indexFile(OLD);
    const limited = `trap '' XFSZ; ulimit -f 100; exec "$@"`;
    const child = spawnSync("bash", [
      "-c",
      limited,
      "-",
      process.execPath,
      cliPath,
      "index",
      path,
      jsonLines(madeUpDocuments(5000)),
    ]);
    expect([child.status, child.stderr.toString()]).toEqual([
      1,
      expect.stringMatching(/^foreword: Cannot write to .* full.*\n$/),
    ]);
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
      const store = Store.open(process.argv[1]);
      store.file.db.pragma("cache_size = 2");
      const { putBlob } = store.file.chunks;
      let written = 0;
      store.file.chunks.putBlob = (...row) => (++written > 8 ? process.kill(process.pid, "SIGKILL") : putBlob.apply(store.file.chunks, row));
      await store.write((transaction) => transaction.add({ id: "a", text: randomBytes(100000).toString("base64") }));`;
    expect(spawnSync(...node(script, path)).signal).toBe("SIGKILL");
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
      import { Index } from "./dist/index.js";
      const index = Index.open(process.argv[1]);
      for (let number = 1; number < 5000; number++) await index.add((${generation})(process.argv[2] + number));`;
    const reader = openIndex(path);
    for (const round of ["a", "b", "c"]) {
      const child = spawn(...node(script, path, round));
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

it("adds an array as it was at the call", async () => {
  const index = openIndex(await indexFile({}));
  const batch = [{ id: "a", text: "sea" }];
  const adding = index.add(batch);
  batch.length = 0;
  await adding;
  expect(index.size).toBe(1);
});

it("follows a backup that is restored over an open index", async () => {
  const path = await indexFile({ a: "sea" });
  const index = openIndex(path);
  expect(index.get("a").text).toBe("sea");
  const backup = new Database(await indexFile({ a: "sky" }));
  await backup.backup(path);
  backup.close();
  expect(index.get("a").text).toBe("sky");
});

it("takes on the language of a backup that is restored over an open index", async () => {
  const path = await indexFile({ a: "sea" });
  const index = openIndex(path);
  const backup = new Database(await indexFile({ a: "Zeitungen" }, { language: "de" }));
  await backup.backup(path);
  backup.close();
  await index.add([{ id: "b", text: "Zeitungen" }]);
  expect(index.search("Zeitung").map((hit) => hit.id)).toEqual(["a", "b"]);
});
