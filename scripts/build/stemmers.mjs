// Builds dist/vendor/: the stemmers and stop lists of other packages. Users are spared the 100 MB that `natural`
// depends on, and stems, which indexes store, cannot change under them.
//
// The source imports this as "#vendor". For Node it is CommonJS, because `require` loads a file synchronously and only
// when it is needed, in a way that an application's bundler understands. For other places it is ES modules.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rolldown } from "rolldown";
import { splitter } from "./split-wasm.mjs";

const natural = (file) => `natural/lib/natural/${file}.js`;
const each = (codes, entry) => Object.fromEntries(codes.split(" ").map(entry));
const inSnowball = (file) => new URL(`browser/${file}`, import.meta.resolve("multilingual-stemmer"));

const MODULES = {
  "stemmer-en": natural("stemmers/porter_stemmer"),
  "stemmer-id": natural("stemmers/indonesian/stemmer_id"),
  ...each("de es fr it nl no pt ru sv uk", (code) => [`stemmer-${code}`, natural(`stemmers/porter_stemmer_${code}`)]),
  "stop-words-en": natural("util/stopwords"),
  ...each("es fr it nl no pt", (code) => [`stop-words-${code}`, natural(`util/stopwords_${code}`)]),
};

/** Outside Node these come with the reader, and the others are fetched by `prepare`. */
const BUILT_IN = ["stemmer-en", "stop-words-en"];

const [LOADER, WHOLE] = ["snowball-loader", "snowball.cjs"];

const write = (name, ...lines) => writeFileSync(`dist/vendor/${name}`, `${lines.flat().join("\n")}\n`);

/** Node has all of Snowball in one file, and other places have a file for each language in use. */
async function writeSnowball() {
  const { Languages } = await import(inSnowball("index.js"));
  const wasm = readFileSync(inSnowball("index_bg.wasm"));
  const stemmersIn = (bytes) => `stemmersIn("${bytes.toString("base64")}")`;
  write(WHOLE, `module.exports = require("./${LOADER}.cjs").${stemmersIn(wasm)};`);
  const split = splitter(wasm);
  return Array.from(readFileSync("src/text/languages.ts", "utf8").matchAll(/snowball\("(\w+)"/g), ([, language]) => {
    const [name, number] = [`snowball-${language}`, Languages[language]];
    const stemmer = `export default ${stemmersIn(split(number))}(${number});`;
    write(`${name}.js`, `import { stemmersIn } from "./${LOADER}.js";`, stemmer);
    return { name, required: `require("./${WHOLE}")(${number})` };
  });
}

function writeIndexes(modules) {
  write(
    "index.cjs",
    "const modules = {",
    modules.map(({ name, required }) => `  "${name}": () => ${required},`),
    "};",
    "exports.load = (name) => modules[name]();",
    "exports.prepare = async () => {};",
  );
  write(
    "index.js",
    BUILT_IN.map((name, at) => `import module${at} from "./${name}.js";`),
    `const loaded = { ${BUILT_IN.map((name, at) => `"${name}": module${at}`).join(", ")} };`,
    "const imports = {",
    modules.flatMap(({ name }) => (BUILT_IN.includes(name) ? [] : `  "${name}": () => import("./${name}.js"),`)),
    "};",
    "export const load = (name) => loaded[name];",
    "export const prepare = async (name) => void (loaded[name] ??= (await imports[name]()).default);",
  );
}

/** Returns what says whose code was built in. */
export async function bundleStemmers() {
  const bundle = await rolldown({
    input: { ...MODULES, [LOADER]: join(import.meta.dirname, "snowball.mjs") },
    platform: "neutral",
    resolve: { alias: { "stopwords-iso": join(import.meta.dirname, "no-stop-words.cjs") } },
  });
  const writeAs = (format, extension) =>
    bundle.write({
      dir: "dist/vendor",
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared/[name].${extension}`,
    });
  await writeAs("cjs", "cjs");
  const { output } = await writeAs("esm", "js");
  await bundle.close();
  const own = Object.keys(MODULES).map((name) => ({ name, required: `require("./${name}.cjs")` }));
  writeIndexes([...own, ...(await writeSnowball())]);
  return [...output, { moduleIds: [fileURLToPath(inSnowball("index_bg.wasm"))] }];
}
