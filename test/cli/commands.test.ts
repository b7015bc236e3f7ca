import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { printable } from "../../src/cli/print/terminal.js";
import { cliPath, foreword } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { idsOf, indexFile, madeUpDocuments } from "../support/indexes.js";

const NOTES = [
  { id: "tide", title: "Tides", text: "The moon pulls the sea.\nThe sea follows.", meta: { year: 1999 } },
  { id: "boat", text: "A boat on the sea, and no net.", meta: { year: 2020 } },
  { id: "odd\x1b[2J", text: "bell \x07 and \x1b]0;title\x07 escape \x9b31m" },
];

const json = (args) => JSON.parse(foreword([...args, "--json"]).stdout);

describe("search", () => {
  it("shows ids, titles and marked snippets, and the line in a file", async () => {
    const path = await indexFile(NOTES);
    const folder = join(scratchFolder(), "log");
    mkdirSync(folder);
    writeFileSync(join(folder, "day.txt"), "Calm.\n\nFull moon.\n");
    foreword(["index", path, folder]);
    expect(foreword(["search", path, "moon"], { cwd: dirname(folder) }).stdout.replace(/\d\.\d\d/g, "S")).toBe(
      " 1. log/day.txt:3  S\n    Calm. Full [moon].\n 2. tide  Tides  S\n    The [moon] pulls the sea. The sea follows.\n",
    );
  });

  it("names the page of a hit, and shortens a row of dots", async () => {
    const path = await indexFile({ contents: `Relief ${". ".repeat(40)}3` });
    foreword(["index", path, join(projectRoot, "test/fixtures/documents/libreoffice/slides.pdf")]);
    expect(foreword(["search", path, "thursday"]).stdout).toMatch(/^ 1\. slides\.pdf {2}page 3 {2}/);
    expect(foreword(["search", path, "relief"]).stdout).toContain("    [Relief] ... 3\n");
  });

  it("takes its options, and exclusions that look like options", async () => {
    const path = await indexFile(NOTES);
    const ids = (...args) => idsOf(json(["search", path, ...args]));
    expect(ids("sea", "-moon")).toEqual(["boat"]);
    expect(ids("sea", "-net", "-n", "5")).toEqual(["tide"]);
    expect(ids("sea", "-n1", "--offset", "1")).toEqual(["boat"]);
    expect(ids("sea", "boat", "--all")).toEqual(["boat"]);
    expect(ids("sea", "--where", "year>2000")).toEqual(["boat"]);
    expect(foreword(["search", path, "sea", "--count"]).stdout).toBe("2\n");
  });

  it("offers a correction, and succeeds without hits", async () => {
    expect(foreword(["search", await indexFile(NOTES), "folows"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "No documents match.\nDid you mean: follows\n",
    });
  });

  it.each([
    [['-"a b"'], true],
    [["NOT (café OR sky*)"], true],
    [["-sea", "--plain"], false],
    [["zebra -sea"], false],
    [["( ) -"], false],
  ])("says whether %j only excludes", async ([query, ...flags], expected) => {
    const { stderr } = foreword(["search", await indexFile({ a: "tide" }), ...flags, "--", query]);
    expect(stderr).toContain(expected ? "The query only excludes" : "No documents match.");
  });

  it("lets no control character through", async () => {
    const path = await indexFile(NOTES);
    for (const args of [
      ["search", path, "escape"],
      ["concord", path, "escape"],
      ["sql", path, "SELECT id, text FROM documents"],
    ]) {
      const { stdout } = foreword(args);
      expect(stdout).toContain("escape");
      expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    }
    expect(printable("a\u202eb\tc")).toBe("a\ufffdb c");
  });
});

it("aligns a concordance on the match", async () => {
  expect(foreword(["concord", await indexFile(NOTES), "sea", "--width", "10"]).stdout).toBe(
    "tide:1  pulls the sea. The sea\ntide:2   sea. The sea follows.\nboat:1  at on the sea, and no n\n",
  );
});

it("gives a concordance as JSON, up to a limit", async () => {
  const path = await indexFile(NOTES);
  expect(json(["concord", path, "sea", "-n", "2"]).map(({ start }) => start)).toEqual([19, 28]);
  expect(json(["concord", path, "absent"])).toEqual([]);
});

it("prints a document with nothing added", async () => {
  const path = await indexFile(NOTES);
  expect(foreword(["get", path, NOTES[2].id]).stdout).toBe(NOTES[2].text);
  expect(json(["get", path, "tide"])).toEqual(NOTES[0]);
});

it("lists terms and runs SQL over the live documents", async () => {
  const path = await indexFile([...NOTES, { id: "gone", text: "sea seal" }]);
  expect(json(["remove", path, "gone"])).toEqual({ removed: 1, missing: [] });
  const sea = { word: "sea", term: "sea", occurrences: 3, documents: 2 };
  expect(json(["sql", path, "SELECT 1 AS n, 2 AS n"])).toEqual([{ n: 1, "n:2": 2 }]);
  expect(json(["terms", path, "SE"])).toEqual([sea]);
  expect(json(["sql", path, "SELECT * FROM lexicon WHERE word LIKE 'se%'"])).toEqual([sea]);
  expect(json(["sql", path, "SELECT id, title, words FROM documents WHERE meta ->> 'year' < 2000"])).toEqual([
    { id: "tide", title: "Tides", words: 9 },
  ]);
});

it("lets SQL change nothing", async () => {
  const path = await indexFile(NOTES);
  const before = readFileSync(path);
  const copy = join(dirname(path), "copy.db");
  for (const sql of [
    "DELETE FROM chunks RETURNING id",
    `VACUUM INTO '${copy}'`,
    "DROP TABLE manifest",
    "SELECT 1; SELECT 2",
  ]) {
    expect(foreword(["sql", path, sql]).status, sql).toBe(1);
  }
  expect([readFileSync(path).equals(before), existsSync(copy)]).toEqual([true, false]);
});

it("merges shards into a new index, compacts it, and accounts for every byte", async () => {
  const shards = [await indexFile(NOTES, { language: "fr" }), await indexFile({ boat: "new", more: "more" })];
  const path = join(scratchFolder(), "all.db");
  expect(json(["merge", path, ...shards])).toEqual({ documents: 4, replaced: 1 });
  expect(json(["compact", path]).bytesAfter).toBe(readFileSync(path).length);
  const stats = json(["stats", path]);
  expect(stats).toMatchObject({ language: "fr", documents: 4, segments: 1, fileBytes: readFileSync(path).length });
  expect(foreword(["stats", path]).stdout).toMatch(/the whole file +[\d,]+ /);
  expect(json(["check", path])).toEqual({ ok: true, documents: 4, problems: [] });
});

it("fails in one sentence, with 1 for a failure and 2 for a wrong call", async () => {
  const path = await indexFile(NOTES);
  const missing = join(dirname(path), "missing.db");
  for (const [status, args, message] of [
    [1, ["search", missing, "sea"], "There is no index"],
    [1, ["stats", cliPath], "is not a Foreword index"],
    [1, ["get", path, "nope"], 'no document "nope"'],
    [1, ["remove", path, "tide", "nope"], "nothing was removed"],
    [1, ["merge", missing, path, cliPath], "is not a Foreword index"],
    [1, ["sql", path, "SELECT nope"], "no such column"],
    [2, ["search", path], "missing required argument"],
    [2, ["search", path, "sea", "--nope"], "unknown option"],
    [2, ["search", path, "sea", "-n", "-1"], "whole number"],
    [2, ["search", path, "sea", "--where", "year"], "key=value"],
  ]) {
    const result = foreword(args);
    expect(result, args.join(" ")).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr.trim()).not.toContain("\n");
  }
  expect([existsSync(missing), json(["stats", path]).documents]).toEqual([false, 3]);
});

it("ends quietly when its pipe is closed", async () => {
  const path = await indexFile(madeUpDocuments(3000));
  const child = spawnSync("bash", [
    "-o",
    "pipefail",
    "-c",
    '"$@" | head -c 1',
    "-",
    process.execPath,
    cliPath,
    "export",
    path,
  ]);
  expect([child.status, `${child.stdout}`, `${child.stderr}`]).toEqual([0, "{", ""]);
});

it("has examples in the help of every command", () => {
  const commands = foreword(["--help"]).stdout.match(/^ {2}\w+(?= \[options\])/gm);
  expect(commands.length).toBeGreaterThanOrEqual(16);
  for (const command of commands) expect(foreword([command.trim(), "--help"]).stdout).toContain("Examples:");
});
