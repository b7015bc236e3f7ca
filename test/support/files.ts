import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const projectRoot = resolve(import.meta.dirname, "../..");

const publicRoot = process.env.FOREWORD_TEST_DATA ?? resolve(projectRoot, "../shared");

/** Public corpora are not part of the repository. Tests that read them use `skipIf(!hasPublicData)`. */
export const hasPublicData = existsSync(join(publicRoot, "data"));

export const publicFile = (path) => join(publicRoot, path);

/** A folder that is deleted when the running test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "foreword-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
