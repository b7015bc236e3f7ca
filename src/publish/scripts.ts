// The two scripts of a published folder, put together from files that the build has made.
import { readFileSync } from "node:fs";
import { builtFile } from "../base/built-file.js";
import { Analyzer } from "../text/analyzer.js";

/** The first line of foreword.js. */
export const SCRIPT_MARK = "/*! Foreword's search box. MIT licence. */";

const built = (name: string): string => readFileSync(builtFile(`element/${name}`), "utf8");

export function elementScript(): string {
  return `${SCRIPT_MARK}\n${built("element.js")}`;
}

/** The worker, with the stemmer and the stop list of one language. See element/worker/vendor.ts. */
export function workerScript(language: string): string {
  const names = [...new Analyzer(language).vendored, ...(language === "en" ? ["stemmer-en"] : [])];
  const modules = names.map((name) => `"${name}": ${inlined(builtFile(`vendor/${name}.js`))}.default`);
  return [
    `/*! Foreword. MIT licence. It may include:\n\n${built("LICENSES.txt").replaceAll("*/", "* /")}*/`,
    `const FOREWORD_VENDOR = {${modules}};`,
    built("worker.js"),
  ].join("\n");
}

/** A module of dist/vendor/ as an expression for its exports. The bundler writes only these three kinds of statement. */
function inlined(file: URL): string {
  const body = readFileSync(file, "utf8")
    .replace(/^export default /m, "exported.default = ")
    .replace(
      /^export (\{.*\});$/m,
      (_, names) => `Object.assign(exported, ${names.replace(/([\w$]+) as (\w+)/g, "$2: $1")});`,
    )
    .replace(
      /^import (\{.*\}) from "(.*)";$/gm,
      (_, names, path) => `const ${names.replaceAll(" as ", ": ")} = ${inlined(new URL(path, file))};`,
    );
  return `((exported) => {\n${body}\nreturn exported;\n})({})`;
}
