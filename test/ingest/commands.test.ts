import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { foreword } from "../support/cli.js";
import { jsonLines, workspace } from "./support.js";

test("export, piped into index, gives the same documents", () => {
  const { folder: cwd } = workspace();
  const input = jsonLines(
    {
      id: "a b\n",
      title: "",
      text: "NUL \0, half \ud800 and\r\n😀",
      meta: { id: 1, text: [null], meta: { big: 1e20 } },
    },
    { id: "0", text: "" },
    { id: "c", title: "Tides", text: "x", meta: { metadata: {} } },
  );
  expect(foreword(["index", "a.db", "-"], { cwd, input }).status).toBe(0);
  expect(foreword(["export", "a.db"], { cwd }).stdout).toBe(input);
});

test("a second note from standard input does not replace the first", () => {
  const space = workspace();
  for (const input of ["one", "two"]) foreword(["index", space.db, "-"], { input });
  expect(space.texts()).toEqual({ stdin: "one", "stdin-2": "two" });
});

test("a first run that fails leaves no index behind", () => {
  const space = workspace({ "bad.jsonl": "{oops\n" });
  expect(foreword(["index", space.db, space.path("bad.jsonl")]).status).toBe(1);
  expect(existsSync(space.db)).toBe(false);
});

test("the summary tells of guesses and skips, with names made harmless", () => {
  const space = workspace({ "d/a.txt": Buffer.from("Un café crème", "latin1"), "d/\x1b[2J.bin": Buffer.alloc(9) });
  const { stdout, stderr } = foreword(["index", "index.db", "d"], { cwd: space.folder });
  expect([stdout, ...stderr.split("\n")]).toEqual([
    "",
    "d/a.txt: guessed the encoding windows-1252; --encoding sets another.",
    "Skipped 1 binary file: d/\ufffd[2J.bin.",
    "Indexed 1 document from 1 file. index.db holds 1 document.",
    "",
  ]);
  expect(JSON.parse(foreword(["index", "index.db", "d", "--json"], { cwd: space.folder }).stdout)).toEqual({
    ...{ documents: 1, indexed: 0, replaced: 0, removed: 0, filesRead: 0, filesUnchanged: 1 },
    ...{ badRecords: 0, duplicateIds: 0, guessed: [] },
    skipped: [{ path: "d/\x1b[2J.bin", reason: "binary" }],
  });
});

test("export --dir fails rather than overwrite, until forced", async () => {
  const space = workspace({ "d/a.txt": "indexed", "out/d/a.txt": "mine" });
  await space.index("d");
  const exported = (...flags) => {
    const { status } = foreword(["export", space.db, "--dir", space.path("out"), ...flags]);
    return [status, readFileSync(space.path("out/d/a.txt"), "utf8")];
  };
  expect([exported(), exported("--force")]).toEqual([
    [1, "mine"],
    [0, "indexed"],
  ]);
});
