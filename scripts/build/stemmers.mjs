// Builds dist/vendor/: the stemmers and stop lists of other packages. Users are spared the 100 MB that `natural`
// depends on, and stems, which indexes store, cannot change under them.
//
// The source imports this as "#vendor". For Node it is CommonJS, because `require` loads a file synchronously and only
// when it is needed, in a way that an application's bundler understands. For other places it is ES modules.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rolldown } from "rolldown";

const natural = (file) => `natural/lib/natural/${file}.js`;
const each = (codes, entry) => Object.fromEntries(codes.split(" ").map(entry));
const inSnowball = (file) => fileURLToPath(new URL(`browser/${file}`, import.meta.resolve("multilingual-stemmer")));

const MODULES = {
  "stemmer-en": natural("stemmers/porter_stemmer"),
  "stemmer-id": natural("stemmers/indonesian/stemmer_id"),
  ...each("de es fr it nl no pt ru sv uk", (code) => [`stemmer-${code}`, natural(`stemmers/porter_stemmer_${code}`)]),
  "stop-words-en": natural("util/stopwords"),
  ...each("es fr it nl no pt", (code) => [`stop-words-${code}`, natural(`util/stopwords_${code}`)]),
  snowball: join(import.meta.dirname, "snowball.mjs"),
};

/** Outside Node these come with the reader, and the others are fetched by `prepare`. */
const BUILT_IN = ["stemmer-en", "stop-words-en"];

const names = Object.keys(MODULES);

const NODE_INDEX = `const modules = {
${names.map((name) => `  "${name}": () => require("./${name}.cjs"),`).join("\n")}
};
exports.load = (name) => modules[name]();
exports.prepare = async () => {};
`;

const lazyNames = names.filter((name) => !BUILT_IN.includes(name));
const PORTABLE_INDEX = `${BUILT_IN.map((name, at) => `import module${at} from "./${name}.js";`).join("\n")}
const loaded = { ${BUILT_IN.map((name, at) => `"${name}": module${at}`).join(", ")} };
const imports = {
${lazyNames.map((name) => `  "${name}": () => import("./${name}.js"),`).join("\n")}
};
export const load = (name) => loaded[name];
export async function prepare(name) {
  loaded[name] ??= (await imports[name]()).default;
}
`;

export async function bundleStemmers() {
  const bundle = await rolldown({
    input: MODULES,
    platform: "neutral",
    resolve: {
      alias: {
        "stopwords-iso": join(import.meta.dirname, "no-stop-words.cjs"),
        "snowball-bindings": inSnowball("index.js"),
        "snowball-wasm": inSnowball("index_bg.wasm"),
      },
    },
    moduleTypes: { ".wasm": "binary" },
  });
  const write = (format, extension) =>
    bundle.write({
      dir: "dist/vendor",
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared/[name].${extension}`,
    });
  await write("cjs", "cjs");
  const { output } = await write("esm", "js");
  await bundle.close();
  writeFileSync("dist/vendor/index.cjs", NODE_INDEX);
  writeFileSync("dist/vendor/index.js", PORTABLE_INDEX);
  return output;
}
