import { mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot, scratchFolder } from "../support/files.js";
import { APPLICATION, bundle, readAnswers, run, writeFiles } from "./run-application.mjs";

it("answers alike as it is and bundled as ESM and CommonJS, with only better-sqlite3 beside it", () => {
  const folder = scratchFolder();
  const names = writeFiles(join(folder, "files"));
  mkdirSync(join(folder, "node_modules"));
  const driver = "node_modules/better-sqlite3";
  symlinkSync(realpathSync(join(projectRoot, driver)), join(folder, driver), "junction");

  const programs = [APPLICATION, bundle(APPLICATION, "esm", folder), bundle(APPLICATION, "cjs", folder)];
  const [unbundled, ...bundled] = programs.map((program, at) => {
    run(process.execPath, program, ["write", `${at}.db`, "files"], folder);
    return readAnswers(process.execPath, program, join(folder, `${at}.db`), names);
  });
  expect(bundled).toEqual([unbundled, unbundled]);
});
