// Installs the package into empty projects, from `npm pack` and from this repository's last commit, and uses it there.
// Each installation compiles SQLite, so this takes minutes. `node scripts/check-package.mjs pack` tries only that one.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const root = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "foreword-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const SOURCES = {
  pack: () =>
    join(scratch, run(root, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1)),
  git: () => `git+${pathToFileURL(root)}`,
};

const PROGRAM = `
import { ForewordError, type Hit, Index } from "foreword-index";
import { decode, encode } from "foreword-index/coders";

const index = Index.open("almanac.db");
const hits: Hit[] = index.search("lighthouse", { limit: 1 });
// @ts-expect-error The types are real, so a wrong option is refused.
export const wrong = () => index.search("sea", { limit: "ten" });
console.log(hits.length, decode(encode([2, 0, 2])).join(), new ForewordError("IO", "").code);
`;

async function checkServer(project, command) {
  const server = spawn(command, ["serve", "almanac.db", "--port", "0"], { cwd: project });
  try {
    const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
    const url = String(line).trim();
    assert.equal((await (await fetch(new URL("api/search?q=albatross", url))).json())[0].id, "almanac/seabirds.md");
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text())[1];
    assert.equal((await fetch(new URL(script, url))).status, 200);
  } finally {
    server.kill();
  }
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  const project = join(scratch, source);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(project, "npm", "install", "--no-audit", "--no-fund", SOURCES[source]());

  const command = join(project, "node_modules/.bin/foreword");
  run(project, command, "index", "almanac.db", "node_modules/foreword-index/data/almanac");
  assert.match(run(project, command, "search", "almanac.db", "earthshine"), /almanac\/moon\.md/);
  await checkServer(project, command);

  writeFileSync(join(project, "use.ts"), PROGRAM);
  run(project, join(root, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  assert.equal(run(project, process.execPath, "use.js"), "1 2,0,2 IO\n");
  console.log(`From ${source}: the command indexes, searches and serves, and the library imports with its types.`);
}
