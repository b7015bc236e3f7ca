// A program written against a release keeps working. The lists beside this file are never remade.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot } from "../support/files.js";
import { indexOf } from "../support/indexes.js";
import { surfaceOf } from "./surface.mjs";

it("still has every export, flag, route and answer's key of 0.1.0", async () => {
  const released = readFileSync(join(import.meta.dirname, "0.1.0.txt"), "utf8").trimEnd();
  const current = await surfaceOf(projectRoot);
  expect(released.split("\n").filter((fact) => !current.has(fact))).toEqual([]);
});

it("still compiles a program that uses every type and option of 0.1.0", () => {
  const flags = "--ignoreConfig --noEmit --strict --module nodenext --types node --skipLibCheck".split(" ");
  const args = ["node_modules/typescript/bin/tsc", ...flags, "test/released/program.mts"];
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
