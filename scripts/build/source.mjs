// Bundles src/ into ES modules with source maps. Each module of the source ends up in exactly one file.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { relative, sep } from "node:path";
import { build } from "rolldown";
import { esmExternalRequirePlugin } from "rolldown/plugins";

const PUBLIC = ["index", "reader", "coders", "cli/main", "platform/node", "platform/portable"];
/** What the benchmarks, the stress script and tests in child processes import. The package's `exports` hides these. */
const INTERNAL = [
  "tools/coders/common/coder",
  "tools/coders/registry",
  "tools/evaluate/evaluate",
  "tools/evaluate/qrels",
  "tools/evaluate/topics",
  "tools/measure/alphabets/parse",
  "tools/measure/comparison",
  "publish/publish",
  "store/export/export",
  "store/sqlite/scratch",
  "store/store",
  "text/analyzer",
];

/**
 * V8 looks up an imported name at every use, but compiles a file's own constants into the code. So all that queries
 * import becomes one file, dist/parts/engine.js, which needs nothing of Node. What builds segments becomes another.
 */
const GROUPS = [
  ["engine", /^(api\/queries|reader\/.+)$/],
  // Whoever only reads an index imports these too, and must not load the builder for them.
  ["threads", /^base\/(threads|built-file)$/],
  ["builder", /^segment\/build\/.+(?<!-thread)$/],
];

/** "store/store" for src/store/store.ts. */
const nameOf = (file) => relative("src", file).replaceAll(sep, "/").replace(/\.ts$/, "");

export async function bundleSource() {
  const threads = readdirSync("src", { recursive: true }).filter((file) => file.endsWith("-thread.ts"));
  const entries = [...PUBLIC, ...INTERNAL, ...threads.map((file) => nameOf(`src/${file}`))];
  // These stay imports. The devDependencies that the source uses are built in: most are ten times the size of their code.
  const { dependencies, imports } = JSON.parse(readFileSync("package.json", "utf8"));
  const external = Object.keys({ ...dependencies, ...imports }).map((name) => new RegExp(`^${name}(/|$)`));

  const { output } = await build({
    input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
    platform: "node",
    external,
    moduleTypes: { ".sql": "text" },
    // iconv-lite is built in for this: it has `require("buffer")`, which fails in an application bundled as ESM.
    plugins: [esmExternalRequirePlugin({ external: builtinModules })],
    optimization: { inlineConst: { mode: "all", pass: 3 } },
    output: {
      dir: "dist",
      sourcemap: true,
      // The source maps have them, and Node would read them at every start.
      comments: { jsdoc: false },
      polyfillRequire: false,
      minifyInternalExports: false,
      chunkFileNames: "parts/[name].js",
      codeSplitting: { groups: GROUPS.map(([name, roots]) => ({ name, test: (file) => roots.test(nameOf(file)) })) },
    },
  });
  for (const { fileName } of output) if (fileName.endsWith(".map")) dropOthersSources(`dist/${fileName}`);
  return output;
}

/** The text of other packages would be 2 MB of the installation. A stack trace needs only their lines' numbers. */
function dropOthersSources(path) {
  const map = JSON.parse(readFileSync(path, "utf8"));
  map.sourcesContent = map.sourcesContent?.map((text, at) => (map.sources[at].includes("node_modules") ? null : text));
  writeFileSync(path, JSON.stringify(map));
}
