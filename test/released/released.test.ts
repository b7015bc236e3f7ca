// A program written against a release keeps working. The lists beside this file are never remade.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot } from "../support/files.js";
import { indexOf } from "../support/indexes.js";
import { surfaceOf } from "./surface.mjs";

const VERSIONS = ["0.1.0", "0.2.0"];

it("still has every export, flag, route and answer's key of each release", async () => {
  const current = await surfaceOf(projectRoot);
  for (const version of VERSIONS) {
    const released = readFileSync(join(import.meta.dirname, `${version}.txt`), "utf8").trimEnd();
    expect(
      released.split("\n").filter((fact) => !current.has(fact)),
      version,
    ).toEqual([]);
  }
});

it("still compiles programs that use every type and option of each release", () => {
  const flags = "--ignoreConfig --noEmit --strict --module nodenext --types node --skipLibCheck".split(" ");
  const args = [
    "node_modules/typescript/bin/tsc",
    ...flags,
    ...VERSIONS.map((version) => `test/released/${version}.mts`),
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: projectRoot, encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});

it("takes null, or nothing from a form, for any option that 0.1.0 ignored", async () => {
  const index = await indexOf({ a: "spring tide" }, { fields: null });
  const names = ["sort", "ranking", "expand", "timeoutMs", "signal", "onNotice"];
  for (const options of [{ sort: "" }, ...names.map((name) => ({ [name]: null }))]) {
    expect([index.search("tide", options).length, index.count("tide", options)]).toEqual([1, 1]);
  }
});
