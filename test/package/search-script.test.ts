import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "../support/files.js";
import { indexFile } from "../support/indexes.js";

it("searches alike without its compiled code, with it, and when that is of no use", async () => {
  const folder = scratchFolder();
  const filter = (path) => !/\.(cache|map|ts)$|\.cache\./.test(path);
  for (const name of ["dist/cli", "dist/vendor", "package.json"]) {
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true, filter });
  }
  symlinkSync(realpathSync(join(projectRoot, "node_modules")), join(folder, "node_modules"), "junction");
  const index = await indexFile({ a: "spring tides", b: "neap" });
  const cli = join(folder, "dist/cli");
  const search = (path) => spawnSync(process.execPath, [join(cli, "foreword.cjs"), "search", path, "tide"]);
  const caches = () => readdirSync(cli).filter((name) => name.includes(".cache"));

  expect(search(join(folder, "absent.db")).status).toBe(1);
  expect(caches()).toEqual([]);
  const first = String(search(index).stdout);
  expect(first).toContain("spring [tides]");
  expect(caches()).toHaveLength(1);
  expect(String(search(index).stdout)).toBe(first);

  const code = join(cli, caches()[0]);
  writeFileSync(code, "from another version of V8".repeat(9));
  expect(String(search(index).stdout)).toBe(first);
  expect(readFileSync(code).length).toBeGreaterThan(100_000);
});
