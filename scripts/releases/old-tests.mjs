// Runs a release's tests of the library, the command and the server, with today's build in the place of its own.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

/** These test the manual, the package, the page's markup or the stored bytes, on none of which a program depends. */
const NOT_OF_THE_API = /^test\/(docs|package\/|released\/|segment\/|web\/(page|refine|slow)|formats\/second-reader)/;

/** Stand-ins for the release's modules. Its tests reach `addFiles` and the server by inner doors. */
function standIns(today) {
  const entry = (name) => JSON.stringify(join(today, `dist/${name}.js`));
  return {
    "src/index.ts": `export * from ${entry("index")};`,
    "src/coders.ts": `export * from ${entry("coders")};`,
    "src/web/served-index.ts": `import { spawn } from "node:child_process";
      import { once } from "node:events";
      import { Index } from ${entry("index")};
      export class ServedIndex {
        constructor(path) {
          this.child = spawn(process.execPath, ["dist/cli/foreword.cjs", "serve", path, "--port", "0"]);
          this.origin = once(this.child.stdout, "data").then(([line]) => new URL(String(line).trim()).origin);
          this.index = Index.open(path);
          ServedIndex.latest = this;
        }
        current() { return this.index; }
        close() { this.child.kill(); this.index.close(); }
      }`,
    "src/web/routes.ts": "export const answer = undefined;",
    "src/web/app.ts": `import { ServedIndex } from "./served-index.js";
      export function createApp() {
        const { origin } = ServedIndex.latest;
        return { async request(url, init) {
          const { pathname, search } = new URL(url, await origin);
          return fetch(await origin + pathname + search, { ...init, redirect: "manual" });
        } };
      }`,
    "src/ingest/add-files.ts": `import { Index } from ${entry("index")};
      export async function addFiles(store, paths, options) {
        const index = Index.open(store.path);
        return index.addFiles(paths, options).finally(() => index.close());
      }`,
  };
}

/** Those that import no module of the source but the two public entries. */
function publicTests(root) {
  const files = readdirSync(join(root, "test"), { recursive: true }).map((file) => `test/${file}`);
  const isPublic = (file) => !/\/src\/(?!index\.js|coders\.js)/.test(readFileSync(join(root, file), "utf8"));
  return files.filter((file) => file.endsWith(".test.ts") && !NOT_OF_THE_API.test(file) && isPublic(file));
}

/** It spoils the checkout at `root`. */
export function runOldTests(root, today, { setup, differences }, only) {
  rmSync(join(root, "dist"), { recursive: true });
  symlinkSync(join(today, "dist"), join(root, "dist"));
  for (const [file, code] of Object.entries(standIns(today))) writeFileSync(join(root, file), code);
  const test = {
    include: publicTests(root).filter((file) => only.length === 0 || only.some((part) => file.includes(part))),
    setupFiles: [setup],
    server: { deps: { external: ["/dist/"] } },
    testTimeout: 120_000,
  };
  const sql = `{ name: "sql", transform: (text, path) => path.endsWith(".sql") ? "export default " + JSON.stringify(text) : null }`;
  writeFileSync(join(root, "vitest.config.ts"), `export default { plugins: [${sql}], test: ${JSON.stringify(test)} };`);
  const report = join(root, "report.json");
  const args = ["node_modules/vitest/vitest.mjs", "run", "--reporter=json", `--outputFile=${report}`];
  spawnSync(process.execPath, args, { cwd: root, stdio: "ignore" });

  const outcome = { passed: 0, changed: 0, faults: [] };
  for (const { name, message, assertionResults } of JSON.parse(readFileSync(report, "utf8")).testResults) {
    const file = relative(root, name);
    if (message) outcome.faults.push(`${file}: ${message}`);
    for (const { title, status, failureMessages } of assertionResults) {
      if (status === "passed") outcome.passed++;
      else if (status !== "failed") continue;
      else if (Object.values(differences).some((titles) => titles.some((start) => title.startsWith(start))))
        outcome.changed++;
      else outcome.faults.push(`${file}: ${title}\n  ${failureMessages[0].split("\n    at ")[0].slice(0, 400)}`);
    }
  }
  return outcome;
}
