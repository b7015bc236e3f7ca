import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "../support/files.js";

it("compiles a strict program whose metadata is typed by interfaces", () => {
  const compiler = join(projectRoot, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--lib", "es2022"];
  const program = join(projectRoot, "test/api/typed-program.ts");
  const child = spawnSync(process.execPath, [compiler, ...flags, program], { cwd: scratchFolder(), encoding: "utf8" });
  expect({ status: child.status, output: child.stdout + child.stderr }).toEqual({ status: 0, output: "" });
});
