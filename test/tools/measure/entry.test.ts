import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { projectRoot } from "../../support/files.js";

it("foreword-index/coders has its documented exports, and loads no SQLite", () => {
  const script = `
    import { createRequire } from "node:module";
    const names = Object.keys(await import("foreword-index/coders"));
    console.log(JSON.stringify({ names, loaded: Object.keys(createRequire(import.meta.url).cache) }));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: projectRoot });
  expect(JSON.parse(output.toString())).toEqual({
    names: ["ALPHABET_NAMES", "CODER_NAMES", "ForewordError", "compress", "decode", "decompress", "encode", "measure"],
    // This only knows where the stemmers are.
    loaded: [join(projectRoot, "dist/vendor/index.cjs")],
  });
});
