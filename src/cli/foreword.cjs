#!/usr/bin/env node
// Starts the command. A search is over so soon that loading and compiling ES modules would take a third of its time.
// So it runs from one script, whose compiled code is kept beside it. Node's own compile cache needs Node 22.
const fs = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

function readIfPresent(path) {
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Where that cannot be done, as in a read-only folder, the next search compiles again. */
function keepCode(script, path) {
  const draft = `${path}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    // V8 does not check the code that it is given, so no reader may see a part of it.
    fs.writeFileSync(draft, script.createCachedData(), { flush: true });
    fs.renameSync(draft, path);
  } catch {
    fs.rm(draft, { force: true }, () => {});
  }
}

function runSearch() {
  const filename = join(__dirname, "search.cjs");
  const source = `(function (exports, require, __filename) {${fs.readFileSync(filename, "utf8")}\n})`;
  const codePath = join(__dirname, `search-${process.versions.v8}-${process.arch}.cache`);
  const cachedData = readIfPresent(codePath);
  const script = new Script(source, { filename, cachedData });
  // After a search that succeeded, the code includes the functions that were compiled on the way.
  if (!cachedData || script.cachedDataRejected) {
    process.once("beforeExit", () => process.exitCode || keepCode(script, codePath));
  }
  script.runInThisContext()({}, require, filename);
}

const [command, ...rest] = process.argv.slice(2);
if (!process.features.require_module) import("./main.js");
else if (command === "search" && !rest.includes("--help") && !rest.includes("-h")) runSearch();
else require("./main.js");
