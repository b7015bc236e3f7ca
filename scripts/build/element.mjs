// Builds dist/element/, from which `foreword publish` puts its scripts together.
import { resolve } from "node:path";
import { build } from "rolldown";
import { writeLicences } from "./licences.mjs";

async function bundle(input, file) {
  const { output } = await build({
    input,
    platform: "browser",
    moduleTypes: { ".css": "text" },
    resolve: {
      alias: { "#platform": resolve("src/platform/portable.ts"), "#vendor": resolve("src/element/worker/vendor.ts") },
    },
    optimization: { inlineConst: { mode: "all", pass: 3 } },
    output: { file: `dist/element/${file}`, minify: true, comments: false },
  });
  return output;
}

/** `stemmers` is what `bundleStemmers` returned. A published worker has one of them in it. */
export async function bundleElement(stemmers) {
  const [worker] = await Promise.all([
    bundle("src/element/worker/worker.ts", "worker.js"),
    bundle("src/element/element.ts", "element.js"),
  ]);
  writeLicences([...worker, ...stemmers], "dist/element/LICENSES.txt");
}
