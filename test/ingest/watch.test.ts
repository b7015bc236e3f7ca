import { spawn } from "node:child_process";
import { once } from "node:events";
import { renameSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { cliPath, foreword } from "../support/cli.js";
import { eventually } from "../web/support.js";
import { lines, pdf } from "./made-files.js";
import { workspace } from "./support.js";

async function watching(space, ...args) {
  const child = spawn(process.execPath, [cliPath, "index", space.db, ...args, "--watch"], { cwd: space.folder });
  const exited = once(child, "close");
  let said = "";
  child.stderr.on("data", (data) => {
    said += data;
  });
  const stop = async () => {
    child.kill("SIGINT");
    return (await exited)[0];
  };
  onTestFinished(stop);
  await eventually(() => said).toContain("Watching");
  return { stop, said: () => said };
}

test("follows new, changed, moved and deleted files, in new folders too", async () => {
  const space = workspace({ "d/a.txt": "one", "d/b.txt": "two", "lone.txt": "alone" });
  const { stop } = await watching(space, "d", "lone.txt");
  space.write({ "d/a.txt": "edited", "d/new/deep/c.pdf": pdf([lines("three")]) });
  rmSync(space.path("d/b.txt"));
  await eventually(space.texts).toEqual({ "d/a.txt": "edited", "d/new/deep/c.pdf": "three", "lone.txt": "alone" });

  renameSync(space.path("d/new"), space.path("d/moved"));
  await eventually(space.ids).toEqual(["d/a.txt", "d/moved/deep/c.pdf", "lone.txt"]);
  space.write({ "d/moved/deep/c.pdf": pdf([lines("four")]) });
  await eventually(space.texts).toMatchObject({ "d/moved/deep/c.pdf": "four" });

  // Editors save by replacing the file.
  space.write({ draft: "saved" });
  renameSync(space.path("draft"), space.path("lone.txt"));
  await eventually(space.texts).toMatchObject({ "lone.txt": "saved" });
  expect([0, null]).toContain(await stop());
});

test("outlives a bad record and a folder that is away, and removes nothing for them", async () => {
  const space = workspace({ "d/a.txt": "one" });
  const { said } = await watching(space, "d");
  space.write({ "d/r.jsonl": '{"id":"x","text":"x"}\n{"id":"y","text":"y"}\n{"id":' });
  await eventually(said).toContain("r.jsonl, line 3");
  renameSync(space.path("d"), space.path("away"));
  await eventually(said).toContain("The index is as it was");
  expect(space.ids()).toEqual(["d/a.txt", "x", "y"]);
  space.write({ "away/b.txt": "two" });
  renameSync(space.path("away"), space.path("d"));
  await eventually(space.ids).toEqual(["d/a.txt", "d/b.txt", "x", "y"]);
});

test("refuses standard input", () => {
  const { status, stderr } = foreword(["index", workspace().db, "-", "--watch"], { input: "" });
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining("cannot watch standard input")]);
});
