import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "../support/files.js";

const read = (path) => readFileSync(path, "utf8");

function scriptsIn(folder) {
  const names = readdirSync(join(projectRoot, folder), { recursive: true, encoding: "utf8" });
  return names.filter((name) => /\.[cm]?js$/.test(name)).map((name) => join(projectRoot, folder, name));
}

const runModule = (code, cwd, ...flags) =>
  spawnSync(process.execPath, [...flags, "--input-type=module", "-e", code], { cwd, encoding: "utf8" });

it.each(["dist", "bench", "scripts"])("has every file that %s imports", (folder) => {
  const imports = scriptsIn(folder).flatMap((file) =>
    [...read(file).matchAll(/(?:from |import |import\(|require\()"(\.\.?\/[^"$]+)"/g)].map(([, path]) =>
      join(dirname(file), path),
    ),
  );
  expect(imports.length).toBeGreaterThan(3);
  // Scripts are .mjs. A .js outside dist/ is named by code that they write for a page or for another build.
  const own = imports.filter((path) => !path.endsWith(".js") || path.startsWith(join(projectRoot, "dist")));
  expect(own.filter((path) => !existsSync(path))).toEqual([]);
});

it("defines ForewordError once", () => {
  // The search script is a whole program of its own.
  const modules = scriptsIn("dist").filter((file) => !file.endsWith("search.cjs"));
  const definitions = modules.flatMap(
    (file) => read(file).match(/ForewordError\S* = class|class ForewordError/g) ?? [],
  );
  expect(definitions).toHaveLength(1);
});

it("maps a stack trace to the source's lines", () => {
  const code = 'import { Index } from "foreword-index"; Index.open("absent.db")';
  const { stderr } = runModule(code, projectRoot, "--enable-source-maps");
  const [, file, line] = /at .*(src.store.sqlite.database\.ts):(\d+)/.exec(stderr);
  expect(read(join(projectRoot, file)).split("\n")[Number(line) - 1]).toContain("NOT_FOUND");
});

it("has types that need no other package's, not even Node's", () => {
  const tsc = ["node_modules/typescript/bin/tsc", "--ignoreConfig", "--noEmit", "--listFiles", "--strict"];
  const args = [...tsc, "--module", "nodenext", "--target", "es2022", "dist/index.d.ts", "dist/coders.d.ts"];
  const { stdout, status } = spawnSync(process.execPath, args, { cwd: projectRoot, encoding: "utf8" });
  expect(stdout.split("\n").filter((line) => /: error |@types\//.test(line))).toEqual([]);
  expect(status).toBe(0);
});

it("ships the licence of each package that is built in", () => {
  const licences = read(join(projectRoot, "dist/LICENSES.txt"));
  for (const name of ["natural", "multilingual-stemmer", "iconv-lite"])
    expect(licences).toMatch(new RegExp(`^${name} \\d`, "m"));
  expect(licences).toContain("Martin Porter");
});

it.skipIf(Number(process.versions.napi) >= 10)("refuses a better-sqlite3 that would crash this Node", () => {
  const folder = scratchFolder();
  for (const name of ["dist", "package.json"]) cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  const driver = join(folder, "node_modules/better-sqlite3");
  mkdirSync(driver, { recursive: true });
  writeFileSync(join(driver, "package.json"), '{ "version": "13.2.0" }');
  writeFileSync(join(driver, "index.js"), 'module.exports = function () { throw new Error("the addon was loaded"); };');
  const { stderr } = runModule(
    'import { Index } from "foreword-index"; Index.open("new.db", { create: true })',
    folder,
  );
  expect(stderr).toMatch(/ForewordError: better-sqlite3 13\.2\.0 needs Node 22\.14.*install better-sqlite3@12/);
});
