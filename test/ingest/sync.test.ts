import { cpSync, readFileSync, renameSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sync } from "../../src/ingest/sync/sync.js";
import { findRoots } from "../../src/ingest/walk/inputs.js";
import { settledTime } from "../../src/ingest/walk/root.js";
import { inTransaction } from "../store/support.js";
import { jsonLines, storedIn, workspace } from "./support.js";

const records = (...ids) => jsonLines(...ids.map((id) => ({ id, text: `text of ${id}` })));

describe("indexing again", () => {
  test("reads only what changed, and a touch is no change", async () => {
    const space = workspace({ "docs/a.txt": "one", "docs/b.txt": "two", "docs/r.jsonl": records("x", "y") });
    await space.index("docs");
    space.write({ "docs/b.txt": "TWO", "docs/c.txt": "three", "docs/a.txt": "one" });
    expect(await space.index("docs")).toMatchObject({
      filesRead: 2,
      filesUnchanged: 2,
      indexed: 2,
      replaced: 1,
      documents: 5,
    });
    expect(space.texts()["docs/b.txt"]).toBe("TWO");
  });

  test("does not open a file whose size and time are as they were", async () => {
    const space = workspace({ "a.txt": "one" });
    const [root] = await findRoots([space.path("a.txt")], space.db, {});
    let opened = 0;
    const chunks = () => [Buffer.from(`on${++opened}`)];
    const run = () =>
      inTransaction(space.db, (transaction) =>
        sync(transaction, [{ ...root, files: [{ ...root.files[0], time: 5, chunks }] }], {}),
      );
    await run();
    expect([(await run()).filesUnchanged, opened]).toEqual([1, 1]);
  });

  test("sees a change that keeps the size and the modification time", async () => {
    const space = workspace();
    for (const text of ["one", "two"]) {
      space.write({ "docs/a.txt": text });
      utimesSync(space.path("docs/a.txt"), 1e9, 1e9);
      await space.index("docs");
    }
    expect(space.texts()).toEqual({ "docs/a.txt": "two" });
  });

  test("does not trust a time within a tick of the reading", () => {
    expect(settledTime({ mtimeMs: 5001.5, ctimeMs: 5001.5 }, 5010)).toBeUndefined();
    expect(settledTime({ mtimeMs: 4000, ctimeMs: 4000 }, 5500)).toBeUndefined();
    expect(settledTime({ mtimeMs: 1.5, ctimeMs: 5001.5 }, 5500)).toBe(5001);
  });

  test("reads again under other options", async () => {
    const space = workspace({ "a.txt": "one\ntwo" });
    await space.index("a.txt");
    await space.index("a.txt", { split: "lines", prune: true });
    expect(space.ids()).toEqual(["a.txt:1", "a.txt:2"]);
  });

  test.each(["x", "z"])("puts back the removed record %s", async (id) => {
    const space = workspace({ "docs/r.jsonl": records("x", "y", "z") });
    await space.index("docs");
    await inTransaction(space.db, async (transaction) => transaction.remove(id));
    await space.index("docs");
    expect(space.ids()).toEqual(["x", "y", "z"]);
  });

  test("the records of a file share one origin", async () => {
    const space = workspace({ "r.jsonl": records("w", "x", "y", "z") });
    await space.index("r.jsonl");
    expect(new Set(storedIn(space.db).map(({ origin }) => JSON.stringify(origin))).size).toBe(2);
  });
});

describe("pruning", () => {
  test("removes nothing unasked, and later just what is gone", async () => {
    const space = workspace({
      "docs/a.txt": "a",
      "docs/b.txt": "b",
      "docs/r.jsonl": records("x", "y"),
      "docs2/c.txt": "c",
    });
    await space.index(["docs", "docs2"]);
    await inTransaction(space.db, (transaction) => transaction.add({ id: "docs/by-hand.txt", text: "h" }));
    rmSync(space.path("docs/b.txt"));
    rmSync(space.path("docs2"), { recursive: true });
    space.write({ "docs/r.jsonl": records("y") });
    expect((await space.index("docs")).warnings).toEqual([expect.stringContaining("--prune")]);
    expect(space.ids()).toHaveLength(6);
    expect(await space.index("docs", { prune: true })).toMatchObject({ removed: 2, filesRead: 0 });
    expect(space.ids()).toEqual(["docs/a.txt", "docs/by-hand.txt", "docs2/c.txt", "y"]);
  });

  test("keeps what is merely excluded, unreadable, binary or bad this time", async () => {
    const space = workspace({
      "docs/sub/a.txt": "a",
      "docs/b.txt": "b",
      "docs/c.txt": "c",
      "docs/r.jsonl": records("x", "y"),
    });
    await space.index("docs");
    const before = space.texts();
    rmSync(space.path("docs/b.txt"));
    symlinkSync("unmounted/b.txt", space.path("docs/b.txt"));
    space.write({ "docs/c.txt": Buffer.alloc(64), "docs/r.jsonl": `${records("x")}{"id":"y",\n` });
    for (let run = 0; run < 2; run++) await space.index("docs", { prune: true, exclude: ["sub"], skipBad: true });
    expect(space.texts()).toEqual(before);
  });

  test("keeps the new documents of a changed file, however many segments they fill", async () => {
    const ids = Array.from({ length: 300 }, (_, at) => `r${at}`);
    const space = workspace({ "r.jsonl": records("old", ...ids) });
    await space.index("r.jsonl");
    space.write({ "r.jsonl": records(...ids) });
    const roots = await findRoots([space.path("r.jsonl")], space.db, {});
    await inTransaction(space.db, (transaction) => sync(transaction, roots, { prune: true }), {
      layout: { segmentWords: 200 },
    });
    expect(space.ids()).toEqual(ids.toSorted());
  });

  test("after any edits the index equals the folder", async () => {
    const contents = fc.dictionary(fc.constantFrom("a.txt", "b.txt", "s/a.txt"), fc.constantFrom("", "one", "two"));
    const placement = fc.dictionary(fc.constantFrom("x", "y", "z"), fc.constantFrom("p.jsonl", "q.jsonl"));
    const states = fc.array(fc.tuple(contents, placement, fc.boolean()), { minLength: 2, maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(states, async (steps) => {
        const space = workspace();
        for (const [at, [texts, homes, prunes]] of steps.entries()) {
          const expected = Object.fromEntries(Object.entries(texts).map(([name, text]) => [`d/${name}`, text]));
          rmSync(space.path("d"), { recursive: true, force: true });
          space.write({ "d/.keep": "", ...expected });
          for (const [id, home] of Object.entries(homes)) {
            space.write({ [`d/${home}`]: records(...Object.keys(homes).filter((other) => homes[other] === home)) });
            expected[id] = `text of ${id}`;
          }
          const prune = prunes || at === steps.length - 1;
          const kept = prune || at === 0 ? {} : space.texts();
          await space.index("d", { prune });
          expect(space.texts()).toEqual({ ...kept, ...expected });
        }
      }),
      { numRuns: 25 },
    );
  });
});

describe("inputs of one name", () => {
  const twins = () => workspace({ "one/docs/a.txt": "first", "one/docs/b.txt": "b", "two/docs/a.txt": "other" });

  test("do not replace each other, even when the first is gone", async () => {
    const space = twins();
    await expect(space.index(["one/docs", "two/docs"])).rejects.toThrow(/would both have the id "docs\/a.txt"/);
    await space.index("one/docs");
    rmSync(space.path("one"), { recursive: true });
    await expect(space.index("two/docs", { prune: true })).rejects.toMatchObject({ code: "CONFLICT" });
    expect(space.texts()).toEqual({ "docs/a.txt": "first", "docs/b.txt": "b" });
  });

  test("--name keeps both, and --replace takes over", async () => {
    const space = twins();
    await space.index("one/docs");
    await space.index("two/docs", { name: "more" });
    await space.index("two/docs", { replace: true, prune: true });
    expect(space.texts()).toEqual({ "docs/a.txt": "other", "more/a.txt": "other" });
  });

  test("a moved folder is the same folder", async () => {
    const space = twins();
    await space.index("one/docs");
    renameSync(space.path("one"), space.path("moved"));
    space.write({ "moved/docs/a.txt": "edited" });
    rmSync(space.path("moved/docs/b.txt"));
    await space.index("moved/docs", { prune: true });
    expect(space.texts()).toEqual({ "docs/a.txt": "edited" });
  });

  test("a copy changes nothing, and prunes nothing of the original's", async () => {
    const space = twins();
    await space.index("one/docs");
    cpSync(space.path("one/docs/a.txt"), space.path("copy/docs/a.txt"));
    const report = await space.index("copy/docs", { prune: true });
    expect(report).toMatchObject({ filesUnchanged: 1, removed: 0, warnings: [expect.stringContaining("--replace")] });
  });

  test("record files keep their own ids, so shards may share a name", async () => {
    const space = workspace({ "1/part.jsonl": records("x"), "2/part.jsonl": records("y") });
    await space.index("1/part.jsonl");
    await space.index("2/part.jsonl", { prune: true });
    expect(space.ids()).toEqual(["x", "y"]);
  });
});

describe("faults", () => {
  const files = { "good.txt": "fine", "bad.jsonl": `${records("x")}{oops\n${records("y".repeat(5000), "z")}` };

  test("a bad record names its place, and nothing is added", async () => {
    const space = workspace(files);
    await expect(space.index(["good.txt", "bad.jsonl"])).rejects.toThrow(
      /bad.jsonl, line 2: the record is not valid JSON/,
    );
    await expect(space.index(["good.txt", "absent.txt"])).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(space.index("good.txt", { encoding: "klingon" })).rejects.toMatchObject({ code: "BAD_OPTION" });
    expect(space.ids()).toEqual([]);
  });

  test("--skip-bad adds the rest and names each", async () => {
    const space = workspace(files);
    const { warnings } = await space.index("bad.jsonl", { skipBad: true });
    expect(warnings).toEqual([
      expect.stringContaining("line 2"),
      expect.stringMatching(/line 3: the id .* the limit is 4,096/),
    ]);
    expect(space.ids()).toEqual(["x", "z"]);
  });

  test("a gzip file that is cut short is refused", async () => {
    const space = workspace({ "r.jsonl.gz": gzipSync(records("x", "y")).subarray(0, -6) });
    await expect(space.index("r.jsonl.gz")).rejects.toThrow(/r.jsonl.gz: its gzip data is damaged/);
  });

  test("an id that comes twice is reported, and the later stands on every run", async () => {
    const space = workspace({ "d/a.jsonl": records("x", "y"), "d/b.csv": "id,text\nx,later\n" });
    for (let run = 0; run < 3; run++) {
      expect((await space.index("d")).warnings).toEqual([
        expect.stringMatching(/"x" occurs twice, in d\/a.jsonl and d\/b.csv/),
      ]);
      expect(space.texts().x).toBe("later");
    }
  });
});

describe("files whose records share ids", () => {
  const table = (name, ids) => `id,text\n${ids.map((id) => `${id},${name}\n`).join("")}`;

  test("are settled once: later runs repeat the warning and write nothing", async () => {
    const space = workspace({ "d/a.csv": table("a", [1, 2]), "d/b.csv": table("b", [1, 2, 3]), "d/c.txt": "c" });
    const { warnings } = await space.index("d");
    expect(warnings).toEqual([expect.stringMatching(/d\/a.csv and d\/b.csv.* displaced 2 rows. --id-field '#'/)]);
    const bytes = readFileSync(space.db);
    expect(await space.index("d")).toMatchObject({
      filesUnchanged: 3,
      indexed: 0,
      replaced: 0,
      duplicateIds: 2,
      warnings,
    });
    expect(readFileSync(space.db).equals(bytes)).toBe(true);
    expect(await space.index("d", { idField: "#", prune: true })).toMatchObject({ documents: 6, warnings: [] });
  });

  test.each([
    ["in a folder", ["d/a.csv", "d/b.csv", "d/c.csv"], ["d"]],
    ["of one name", ["1/a.csv", "2/a.csv", "3/a.csv"], ["1/a.csv", "2/a.csv", "3/a.csv"]],
  ])("%s always leave the last one's record, after any edits", async (_, paths, inputs) => {
    const ids = fc.array(fc.constantFrom("x", "y", "z"), { minLength: 1, maxLength: 3 });
    const edits = fc.array(fc.option(fc.tuple(fc.nat(2), ids)), { minLength: 2, maxLength: 5 });
    const property = fc.asyncProperty(fc.tuple(ids, ids, ids), edits, async (start, steps) => {
      const [space, held] = [workspace(), [...start]];
      for (const step of [null, ...steps]) {
        if (step) held[step[0]] = step[1];
        space.write(Object.fromEntries(paths.map((path, at) => [path, table(path, held[at])])));
        const { documents } = await space.index(inputs, { prune: true });
        const expected = Object.fromEntries(paths.flatMap((path, at) => held[at].map((id) => [id, path])));
        expect([space.texts(), documents]).toEqual([expected, Object.keys(expected).length]);
      }
    });
    await fc.assert(property, { numRuns: 20 });
  });
});

test("an error names --skip-bad, and --encoding too if that was guessed", async () => {
  const space = workspace({
    "a.csv": "id,text\n1,a,b\n",
    "b.csv": Buffer.from("id,text\n1,crème brûlée,b\n", "latin1"),
  });
  await expect(space.index("a.csv")).rejects.toThrow(/line 2: the row has 3 columns where the table has 2. --skip-bad/);
  await expect(space.index("b.csv")).rejects.toThrow(/line 2: .*--encoding.*--skip-bad/);
});
