// The reader as an application gets it: from the package, through a bundler's defaults, with no other package installed.
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { build } from "vite";
import { expect, it, onTestFinished } from "vitest";
import { serveFiles } from "../element/file-server.mjs";
import { projectRoot, scratchFolder } from "../support/files.js";
import { indexFile } from "../support/indexes.js";
import { describeInBrowser, newPage } from "../web/browser.js";

const FILES = {
  "ask.js": `
    import { Reader } from "foreword-index/reader";
    export async function ask(folder) {
      const [english, german] = await Promise.all(["en.db", "de.db"].map((name) => Reader.open(folder + name)));
      return [...english.search("turning"), ...german.search("Haus")].map((hit) => hit.snippet.text).join(" ");
    }`,
  "worker.js": 'import { ask } from "./ask.js"; ask("/").then(postMessage);',
  "main.js": `
    import { ask } from "./ask.js";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    const inWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
    window.answers = Promise.all([ask("/"), inWorker]);`,
  "index.html": '<!doctype html><script type="module" src="./main.js"></script>',
  "node.js": 'import { ask } from "./ask.js"; ask("./").then(console.log);',
  "package.json": '{ "type": "module" }',
};
const ANSWER = "The tide turns Die Häuser am Meer";

function application() {
  const folder = scratchFolder();
  for (const name of ["dist", "package.json"]) {
    const filter = (path) => !/\.(map|ts)$/.test(path);
    cpSync(join(projectRoot, name), join(folder, "node_modules/foreword-index", name), { recursive: true, filter });
  }
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  return folder;
}

async function addIndexes(folder) {
  copyFileSync(await indexFile({ a: "The tide turns" }), join(folder, "en.db"));
  copyFileSync(await indexFile({ a: "Die Häuser am Meer" }, { language: "de" }), join(folder, "de.db"));
}

it("runs in Node without better-sqlite3, as it is and bundled", async () => {
  const cwd = application();
  await addIndexes(cwd);
  buildSync({ entryPoints: ["node.js"], outfile: "node.cjs", bundle: true, platform: "node", absWorkingDir: cwd });
  for (const program of ["node.js", "node.cjs"]) {
    const { stdout, stderr } = spawnSync(process.execPath, [program], { cwd, encoding: "utf8" });
    expect(stdout + stderr).toBe(`${ANSWER}\n`);
  }
});

const BUNDLERS = {
  esbuild(root) {
    const entryPoints = ["main.js", "worker.js"];
    buildSync({ entryPoints, outdir: "dist", bundle: true, splitting: true, format: "esm", absWorkingDir: root });
    writeFileSync(join(root, "dist/index.html"), readFileSync(join(root, "index.html")));
  },
  Vite: (root) => build({ root, configFile: false, logLevel: "error" }),
};

describeInBrowser("the reader in a browser", () => {
  it.each(Object.keys(BUNDLERS))("runs in a page and in a worker, bundled by %s", async (bundler) => {
    const root = application();
    await BUNDLERS[bundler](root);
    await addIndexes(join(root, "dist"));
    const server = await serveFiles(join(root, "dist"));
    onTestFinished(server.close);
    const page = await newPage();
    await page.goto(server.url);
    expect(await page.evaluate("answers")).toEqual([ANSWER, ANSWER]);
    const stemmers = server.requests.flatMap((path) => /(?:snowball|stemmer)-(?!loader|en)[a-z]+/i.exec(path) ?? []);
    expect([...new Set(stemmers)]).toEqual(["snowball-German"]);
  });
});
