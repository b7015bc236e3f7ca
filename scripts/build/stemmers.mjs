// Builds dist/vendor/: the stemmers and stop lists of other packages. Users are spared the 100 MB that `natural`
// depends on, and stems, which indexes store, cannot change under them.
//
// The source imports this as "#vendor". It is CommonJS, because `require` loads a file synchronously and only when it
// is needed, in a way that an application's bundler understands.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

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

export async function bundleStemmers() {
  const { output } = await build({
    input: MODULES,
    platform: "node",
    resolve: {
      alias: {
        "stopwords-iso": join(import.meta.dirname, "no-stop-words.cjs"),
        "snowball-bindings": inSnowball("index.js"),
        "snowball-wasm": inSnowball("index_bg.wasm"),
      },
    },
    moduleTypes: { ".wasm": "base64" },
    output: { dir: "dist/vendor", format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "shared/[name].cjs" },
  });
  const loaders = Object.keys(MODULES).map((name) => `  "${name}": () => require("./${name}.cjs"),\n`);
  const index = `const modules = {\n${loaders.join("")}};\nexports.load = (name) => modules[name]();\n`;
  writeFileSync("dist/vendor/index.cjs", index);
  return output;
}
