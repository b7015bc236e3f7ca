import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { sync } from "../../src/ingest/sync/sync.js";
import { findRoots } from "../../src/ingest/walk/inputs.js";
import { inTransaction } from "../store/support.js";
import { cliPath } from "../support/cli.js";
import { indexFile, openIndex } from "../support/indexes.js";
import { eventually } from "../web/support.js";
import { workspace } from "./support.js";

async function watching(space, ...args) {
  const child = spawn(process.execPath, [cliPath, "index", space.db, ...args, "--watch"], { cwd: space.folder });
  const exited = once(child, "close");
  let said = "";
  child.stderr.on("data", (data) => {
    said += data;
  });
  onTestFinished(async () => {
    child.kill("SIGINT");
    await exited;
  });
  await eventually(() => said).toContain("Watching");
  return () => said;
}

const move = (space, from, to) => renameSync(space.path(from), space.path(to));

test("sees that a renamed folder has put another file of the same size and time in place", async () => {
  const space = workspace({ "docs/live/a.txt": "old text", "docs/next/a.txt": "new text" });
  const run = async () => {
    const [root] = await findRoots([space.path("docs")], space.db, {});
    const files = root.files.map((file) => ({ ...file, time: 5 }));
    await inTransaction(space.db, (transaction) => sync(transaction, [{ ...root, files }], { prune: true }));
  };
  await run();
  move(space, "docs/live", "docs/old");
  move(space, "docs/next", "docs/live");
  await run();
  expect(space.texts()).toEqual({ "docs/live/a.txt": "new text", "docs/old/a.txt": "old text" });
});

test("fills an index that was deleted, with the same settings, and one that was replaced", async () => {
  const space = workspace({ "d/a.txt": "one" });
  await openIndex(space.db, { create: true, language: "fr", fields: ["brand"] }).add([]);
  await watching(space, "d");
  rmSync(space.db);
  await eventually(space.ids).toEqual(["d/a.txt"]);
  expect(openIndex(space.db).stats()).toMatchObject({ language: "fr", fields: { brand: 1 } });
  renameSync(await indexFile({ other: "two" }), space.db);
  await eventually(space.texts).toEqual({ other: "two", "d/a.txt": "one" });
});

test("keeps the documents of a folder that an empty one has replaced, but not of one that was emptied", async () => {
  const space = workspace({ "d/a.txt": "one", "e/b.txt": "two", "f/c.txt": "three", "disk/x.txt": "four" });
  symlinkSync("../disk", space.path("f/link"));
  const said = await watching(space, "d", "e", "f");
  for (const folder of ["d", "disk"]) {
    move(space, folder, `${folder}-away`);
    mkdirSync(space.path(folder));
  }
  rmSync(space.path("e/b.txt"));
  await eventually(said).toContain("d is empty");
  await eventually(space.ids).toEqual(["d/a.txt", "f/c.txt", "f/link/x.txt"]);
  space.write({ "d/new.txt": "five", "disk/y.txt": "six" });
  await eventually(space.ids).toEqual(["d/new.txt", "f/c.txt", "f/link/y.txt"]);
});

test("follows edits behind links, and a parent folder that is replaced", async () => {
  const space = workspace({ "site/d/a.txt": "one", "far/soft.txt": "two", "far/hard.txt": "three" });
  symlinkSync(space.path("far/soft.txt"), space.path("site/d/soft.txt"));
  linkSync(space.path("far/hard.txt"), space.path("site/d/hard.txt"));
  await watching(space, "site/d");
  // The run that follows the creation of the index would find the first edit without any event.
  for (const [name, text] of [
    ["soft", "first"],
    ["soft", "second"],
    ["hard", "third"],
  ]) {
    space.write({ [`far/${name}.txt`]: text });
    await eventually(space.texts).toMatchObject({ [`d/${name}.txt`]: text });
  }
  space.write({ "next/d/a.txt": "replaced" });
  move(space, "site", "old");
  move(space, "next", "site");
  await eventually(space.texts).toEqual({ "d/a.txt": "replaced" });
});
