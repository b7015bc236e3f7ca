// Outside Node, each language has a module that was cut out of Snowball's. It must stem as the whole does.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as portable from "../../dist/vendor/index.js";
import { LANGUAGES } from "../../src/text/languages.js";
import { projectRoot } from "../support/files.js";
import { hasVocabularies, readFamilies, VOCABULARIES } from "./vocabularies.mjs";

const whole = createRequire(import.meta.url)("../../dist/vendor/index.cjs");

/** Every string in the stemmers' tables, which is found as an address and a length. */
function tableStrings() {
  const path = join(projectRoot, "node_modules/multilingual-stemmer/dist/browser/index_bg.wasm");
  const imports = { "./index_bg.js": new Proxy({}, { get: () => () => {} }) };
  const memory = Buffer.from(
    new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path)), imports).exports.memory.buffer,
  );
  const strings = new Set();
  for (let at = 2 ** 20; at + 8 <= memory.length; at += 4) {
    const [address, length] = [memory.readUInt32LE(at), memory.readUInt32LE(at + 4)];
    if (address >= 2 ** 20 && length < 40) strings.add(memory.toString("utf8", address, address + length));
  }
  return [...strings];
}

const strings = tableStrings();
const cut = Object.entries(LANGUAGES).filter(([, { vendored }]) => vendored?.startsWith("snowball"));

it.each(cut)("stems %s alike in its own module", async (code, { vendored }) => {
  await portable.prepare(vendored);
  const [own, reference] = [portable, whole].map(({ load }) => load(vendored));
  // Neighbours in a table are of one language, so together they make a word that is long enough to lose an ending.
  const words = strings.map((_, at) => strings.slice(Math.max(0, at - 3), at + 1).join(""));
  if (hasVocabularies && code in VOCABULARIES) words.push(...readFamilies(code, 3000).flat());
  expect(words.filter((word) => reference.stem(word) !== word).length).toBeGreaterThan(5);
  expect(words.filter((word) => own.stem(word) !== reference.stem(word))).toEqual([]);
});
