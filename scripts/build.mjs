// Builds dist/, which is what the package ships. Each step writes files of its own, and none reads another's.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bundleElement } from "./build/element.mjs";
import { writeLicences } from "./build/licences.mjs";
import { bundleSearchScript } from "./build/search-script.mjs";
import { bundleSource } from "./build/source.mjs";
import { bundleStemmers } from "./build/stemmers.mjs";

process.chdir(join(import.meta.dirname, ".."));

function tsc(...args) {
  const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...args], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}

rmSync("dist", { recursive: true, force: true });

// The library and the command, and the parts of other packages that are built in.
const [source, stemmers, search] = [await bundleSource(), await bundleStemmers(), await bundleSearchScript()];
writeLicences([...source, ...stemmers, ...search.output], "dist/LICENSES.txt");
cpSync("src/cli/foreword.cjs", "dist/cli/foreword.cjs");
chmodSync("dist/cli/foreword.cjs", 0o755);

// The search box that `foreword publish` writes.
await bundleElement(stemmers);

// The library's types.
tsc("--emitDeclarationOnly");

// The web page. Its script is a project of its own, since it has the DOM and not Node.
tsc("--project", "src/web/client");
cpSync("src/web/client", "dist/web/client", { recursive: true, filter: (path) => !/\.(ts|json)$/.test(path) });
