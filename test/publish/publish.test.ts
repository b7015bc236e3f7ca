import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { Index } from "../../src/index.js";
import { Reader } from "../../src/reader.js";
import { exportDocuments } from "../../src/store/export/export.js";
import { foreword } from "../support/cli.js";
import { projectRoot, scratchFolder } from "../support/files.js";
import { failureOf, idsOf, indexFile, madeUpDocuments, openIndex } from "../support/indexes.js";
import { publishFile } from "./support.js";

function writeTree(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

const SITE = {
  "guide/tides.html": '<title>Tides</title><h1>Tides</h1><p>They turn.<h2 id="neap">Neap</h2><p>At the quarter moon.',
  "notes.md": "# Notes\n\nSlack water.",
  "boats.jsonl": '{"id":"yawl","text":"Two masts","url":"/boats/yawl"}\n',
  "draft.txt": "The combination is xylophonequokka.",
  "skipped-payroll.png": "\x89PNG\r\n\x1a\n\0\0\0",
};

async function indexedSite(options) {
  const root = writeTree(join(scratchFolder(), "privatehome/site"), SITE);
  const index = openIndex(join(scratchFolder(), "site.db"), { create: true, fields: { maker: 2 } });
  await index.addFiles([root], options);
  return { root, index, path: index.store.path };
}

const published = (folder) => Reader.open(join(folder, "foreword.json"));
const contentsOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]));

it("publishes no removed text, no local path and no inode", async () => {
  const { root, index, path } = await indexedSite({ baseUrl: "/", encoding: "utf-8" });
  await index.remove(["site/draft.txt"]);
  await index.add([{ id: "later", text: "x", meta: { maker: "firstwombat" } }]);
  await index.update([{ id: "later", maker: "second" }]);
  const folder = scratchFolder();
  const { files } = await publishFile(path, folder);

  const copy = openIndex(
    join(
      folder,
      files.find((name) => name.endsWith(".bin")),
    ),
  );
  expect(copy.stats()).toMatchObject({ deletedDocuments: 0, segments: 1, documents: index.size });
  expect(copy.store.file.db.prepare("SELECT name FROM sqlite_schema").pluck().all()).toEqual(["manifest", "chunks"]);
  const stored = [...exportDocuments(copy.store)];
  const everything = JSON.stringify([stored, contentsOf(folder)]);
  const inodes = [root, join(root, "notes.md")].map((file) => new RegExp(`\\b${statSync(file).ino}\\b`));
  for (const secret of ["xylophonequokka", "firstwombat", "privatehome", "payroll", projectRoot]) {
    expect(everything.includes(secret), secret).toBe(false);
  }
  for (const inode of inodes) expect(JSON.stringify([...exportDocuments(index.store)])).toMatch(inode);
  for (const inode of inodes) expect(JSON.stringify(stored)).not.toMatch(inode);
  const keys = new Set(stored.flatMap(({ origin = {} }) => Object.keys(origin)));
  expect([...keys].filter((key) => /inode|time|hash|size|options/i.test(key))).toEqual([]);
});

it("keeps links, sections, file keys, fields and synonyms", async () => {
  const { index, path } = await indexedSite({ baseUrl: "/docs/" });
  await index.add([{ id: "ketch", text: "Also two masts", meta: { maker: "Herreshoff" } }]);
  await index.setSynonyms([["moon", "luna"]]);
  await index.compact();
  const folder = scratchFolder();
  await publishFile(path, folder);
  const reader = await published(folder);
  const answersOf = (from) => [
    ["luna", "masts", "slack", "herreshoff", "notes"].map((query) => from.search(query)),
    from.facets(null, ["file.name", "file.folder", "file.type", "file.modified"]),
    [...from.documents()],
  ];
  expect(answersOf(reader)).toEqual(answersOf(index));
  expect(reader.search("luna")[0].url).toBe("/docs/guide/tides.html#neap");
});

it.each([
  ["search", "../guide/tides.html#neap"],
  ["a/b", "../../guide/tides.html#neap"],
  [".", "./guide/tides.html#neap"],
  ["../elsewhere", undefined],
])("links to the pages around the folder %s, and never to a local file", async (place, url) => {
  const { root, path } = await indexedSite({ baseUrl: pathToFileURL("/privatehome/").href });
  await publishFile(path, join(root, place));
  expect((await published(join(root, place))).search("moon", { fileUrls: true })[0].url).toBe(url);
});

it("stays out of the next index of its site", async () => {
  const { root, index, path } = await indexedSite();
  const before = idsOf([...index.documents()]);
  await publishFile(path, join(root, "search"));
  writeTree(root, { "scripts/foreword.js": "// Someone's own." });
  await index.addFiles([root]);
  expect(idsOf([...index.documents()]).filter((id) => !before.includes(id))).toEqual(["site/scripts/foreword.js"]);
});

it("publishes an index of the first release, and leaves it as it is", async () => {
  const [path, folder] = [join(scratchFolder(), "old.db"), scratchFolder()];
  copyFileSync(join(projectRoot, "test/formats/index-1.db"), path);
  const before = readFileSync(path);
  await publishFile(path, folder);
  expect(readFileSync(path).equals(before)).toBe(true);
  expect([...(await published(folder)).documents()]).toEqual([...openIndex(path).documents()]);
});

it("splits a large index, and refuses one that would need an eleventh file", async () => {
  const [path, folder] = [await indexFile(madeUpDocuments(200)), scratchFolder()];
  const partBytes = Math.ceil(statSync(path).size / 6);
  const { files } = await publishFile(path, folder, { partBytes });
  expect(readdirSync(folder).sort()).toEqual(files);
  expect(files).toHaveLength(10);
  expect((await published(folder)).search("w5 w9")).toEqual(openIndex(path).search("w5 w9"));
  const before = contentsOf(folder);
  for (const smaller of [partBytes - 1, 100]) {
    expect(await failureOf(() => publishFile(path, folder, { partBytes: smaller }))).toBe("LIMIT");
  }
  expect(contentsOf(folder)).toEqual(before);

  const part = join(
    folder,
    files.find((name) => name.endsWith("-2.bin")),
  );
  writeFileSync(part, "cut");
  await expect(published(folder)).rejects.toMatchObject({ code: "DAMAGED", message: expect.stringContaining(part) });
});

it("replaces its own files and no others, and names no two indexes alike", async () => {
  const theirs = { "foreword-notes.js": "mine", "foreword.css": "mine", "index.db": "mine" };
  const folder = writeTree(scratchFolder(), theirs);
  const first = await publishFile(await indexFile({ a: "ebb" }), folder, { title: "One" });
  const path = await indexFile({ b: "flood" });
  const second = await publishFile(path, folder, { title: "<Two>" });
  expect(readdirSync(folder).sort()).toEqual([...second.files, ...Object.keys(theirs)].sort());
  expect(first.files.filter((name) => !second.files.includes(name))).toEqual([expect.stringMatching(/\.bin$/)]);
  expect(contentsOf(folder)).toMatchObject({ ...theirs, "index.html": expect.stringContaining("&#60;Two&#62;") });
  expect(idsOf((await published(folder)).search("flood ebb"))).toEqual(["b"]);

  const same = contentsOf(folder);
  await publishFile(path, folder, { title: "<Two>" });
  expect(contentsOf(folder)).toEqual(same);
});

it("leaves alone an index.html that it did not write, or that was edited", async () => {
  const [path, folder] = [await indexFile({ a: "ebb" }), scratchFolder()];
  await publishFile(path, folder);
  const edited = readFileSync(join(folder, "index.html"), "utf8").replace("<main>", "<main>Mine");
  writeFileSync(join(folder, "index.html"), edited);
  for (const _ of [1, 2]) expect((await publishFile(path, folder)).files).not.toContain("index.html");
  expect(readFileSync(join(folder, "index.html"), "utf8")).toBe(edited);
});

it.each(["foreword.js", "foreword.json"])("refuses to overwrite someone else's %s", async (name) => {
  const folder = writeTree(scratchFolder(), { [name]: "{}" });
  expect(await failureOf(async () => publishFile(await indexFile({ a: "ebb" }), folder))).toBe("CONFLICT");
  expect(contentsOf(folder)).toEqual({ [name]: "{}" });
});

it("writes through no link", async () => {
  const [folder, target] = [scratchFolder(), join(scratchFolder(), "outside")];
  symlinkSync(target, join(folder, "foreword.js"));
  await publishFile(await indexFile({ a: "ebb" }), folder);
  expect(existsSync(target)).toBe(false);
});

it("writes at most 130 kB gzipped for English, besides the index", async () => {
  const folder = scratchFolder();
  const { files } = await publishFile(await indexFile({ a: "ebb" }), folder);
  const sizes = files
    .filter((name) => !name.endsWith(".bin"))
    .map((name) => gzipSync(readFileSync(join(folder, name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(130_000);
});

it("says from the command who can read it, and what it could not link", async () => {
  const folder = scratchFolder();
  const path = join(folder, "inside.db");
  Index.open(path, { create: true }).close();
  expect(foreword(["publish", path, folder]).stderr).toMatch(/Published 0 documents.*read by anyone.*Do not upload/s);
  const { stdout, stderr } = foreword(["publish", await indexFile({ a: "ebb" }), folder, "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ documents: 1, unlinked: 1 });
  expect(stderr).toMatch(/read by anyone.*1 document with no address/s);
  expect(foreword(["publish", path, path])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Cannot create"),
  });
});
