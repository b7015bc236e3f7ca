// Reading an index needs nothing of Node, so that it runs in a browser.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { crc32, deflateRawSync } from "node:zlib";
import Database from "better-sqlite3";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as node from "../../src/platform/node.js";
import * as portable from "../../src/platform/portable.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { indexFile, openIndex } from "../support/indexes.js";

/** Fails on an import of one of Node's modules. */
const bundle = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: projectRoot },
    absWorkingDir: projectRoot,
    bundle: true,
    platform: "browser",
    metafile: true,
    write: false,
    logLevel: "silent",
  });

it("imports nothing of Node or SQLite, and names none of Node's globals", () => {
  const roots = ["api/queries.ts", ...readdirSync(join(projectRoot, "src/reader")).map((name) => `reader/${name}`)];
  const files = Object.keys(bundle(roots.map((root) => `import "./src/${root}";`).join("")).metafile.inputs);
  expect(files).toContain("src/segment/parts/postings/reader.ts");
  expect(files.filter((file) => /^src\/(store|ingest|segment\/build)\/|node_modules/.test(file))).toEqual([]);
  const usesNode = (file) =>
    /\bBuffer[.(]|\bprocess\.\w|\brequire\(/.test(readFileSync(join(projectRoot, file), "utf8"));
  expect(files.filter((file) => /^(src|dist)\//.test(file) && usesNode(file))).toEqual([]);
});

const PROGRAM = `
  import { Queries } from "./src/api/queries.ts";
  import { readManifest } from "./src/reader/manifest.ts";
  import { Snapshots } from "./src/reader/snapshots.ts";
  globalThis.open = async (tables) => {
    const blobIn = (table) => (id) => tables[table].has(id) ? new Uint8Array(tables[table].get(id)) : undefined;
    const snapshot = new Snapshots({ blob: blobIn("chunks") }).of(readManifest(blobIn("manifest")));
    await snapshot.prepare();
    return new Queries((work) => work(snapshot));
  };`;
let script;

/** In a context that has only what the language and every browser have. */
function openWithoutNode(path) {
  const db = new Database(path, { readonly: true });
  const rowsOf = (table) => new Map(db.prepare(`SELECT * FROM ${table}`).raw().all());
  const tables = { chunks: rowsOf("chunks"), manifest: rowsOf("manifest") };
  db.close();
  const context = { TextDecoder, TextEncoder, atob, console, performance, structuredClone };
  script ??= bundle(PROGRAM).outputFiles[0].text;
  runInNewContext(script, context);
  return context.open(tables);
}

it.each(["index-1.db", "index-2.db"])("answers from %s without Node as Index does", async (name) => {
  const path = join(scratchFolder(), name);
  copyFileSync(join(projectRoot, "test/formats", name), path);
  const [index, queries] = [openIndex(path), await openWithoutNode(path)];
  for (const { id, text } of [...index.documents()].slice(0, 25)) {
    const query = text.split(/\s+/).slice(0, 3).join(" ");
    const answers = (from) => JSON.stringify([from.get(id), from.search(query), from.search(`"${query}"`)]);
    expect(answers(queries)).toBe(answers(index));
  }
});

it.each([
  ["de", "Die Häuser am Meer", "Haus"],
  ["fr", "Les maisons de la mer", "la maison"],
])("stems %s without Node", async (language, text, query) => {
  const queries = await openWithoutNode(await indexFile({ a: text, b: "la" }, { language }));
  expect(queries.count(query)).toBe(1);
});

it("has the same functions on both platforms, with the same results", () => {
  expect(Object.keys(portable).sort()).toEqual(Object.keys(node).sort());
  fc.assert(
    fc.property(fc.uint8Array({ size: "large" }), fc.nat(2 ** 32 - 1), fc.nat(60), (bytes, seed, times) => {
      expect(portable.crc32(bytes, seed)).toBe(crc32(bytes, seed));
      const long = Buffer.concat(Array(times).fill(bytes));
      for (const level of [0, 6])
        expect(long.equals(portable.inflate(deflateRawSync(long, { level }), 1e6))).toBe(true);
      const text = long.toString("utf16le");
      const units = new Uint16Array(text.length);
      portable.encodeUnits(text, units);
      for (const platform of [node, portable]) expect(platform.decodeUnits(units, 0, units.length) === text).toBe(true);
    }),
  );
});

it.each([node, portable])("refuses to inflate too much, or data that is cut short", ({ inflate }) => {
  const packed = deflateRawSync("tide ".repeat(1000));
  expect(inflate(packed, 5000)).toHaveLength(5000);
  expect(() => inflate(packed, 4999)).toThrow();
  expect(() => inflate(packed.subarray(0, -4), 5000)).toThrow();
});
