// Runs the recipes of docs/upkeep.md as they are written.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { cliPath, foreword } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { idsOf, madeUpDocuments, openIndex } from "../support/indexes.js";

const hasParallel = /^GNU parallel/.test(spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout ?? "");
const page = readFileSync(join(projectRoot, "docs/upkeep.md"), "utf8");
const [forRecords, forFolders] = Array.from(page.matchAll(/```sh\n(parallel .*?)```/gs), ([, recipe]) => recipe);

function follow(recipe, cwd) {
  const bin = scratchFolder();
  symlinkSync(cliPath, join(bin, "foreword"));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, PARALLEL_HOME: bin };
  const { status, stderr } = spawnSync("bash", ["-ec", recipe], { cwd, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return openIndex(join(cwd, "all.db"));
}

describe.skipIf(!hasParallel)("shards built by GNU parallel", () => {
  it.each([
    ["with ids", madeUpDocuments(300)],
    ["without ids", madeUpDocuments(300).map(({ text }) => ({ text }))],
  ])("hold all records %s, in order", (_, records) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, "corpus.jsonl"), records.map((record) => `${JSON.stringify(record)}\n`).join(""));
    const index = follow(forRecords, cwd);
    expect([...index.documents()]).toMatchObject(records);
    expect(index.check().problems).toEqual([]);
  });

  it("hold every file, and know that it is unchanged", () => {
    const cwd = scratchFolder();
    const names = ["far north/ice.txt", "south/sun.txt", "tide.txt"];
    for (const name of names) {
      const path = join(cwd, "corpus", name);
      mkdirSync(join(path, ".."), { recursive: true });
      writeFileSync(path, "the sea");
      utimesSync(path, 1e9, 1e9);
    }
    expect(idsOf(follow(forFolders, cwd).search("sea")).sort()).toEqual(names);
    const inputs = names.map((name) => `corpus/${name.split("/")[0]}`);
    const again = JSON.parse(foreword(["index", "all.db", ...inputs, "--json"], { cwd }).stdout);
    expect(again.filesUnchanged).toBe(3);
  });
});
