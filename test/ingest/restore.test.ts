import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Restorer } from "../../src/ingest/origin/restore.js";
import { pathOf } from "../../src/ingest/origin/safe-path.js";
import { readTree, storedIn, workspace } from "./support.js";

async function restore(space, documents, force = false) {
  const restorer = new Restorer(space.path("out"), space.db, force);
  const outcomes = [];
  for (const document of documents) outcomes.push((await restorer.restore(document)).outcome);
  return outcomes;
}

const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

test("text files come back byte for byte", async () => {
  const space = workspace({
    "docs/empty.txt": "",
    "docs/ends.md": "\ufeffone\r\ntwo\rthree\n\ufeff",
    "docs/wide.txt": bytesOf(iconv.encode("lone \ud800 half", "utf-16be", { addBOM: true }), [0x41]),
    "docs/unmarked.txt": iconv.encode("Привет, мир\r\n", "utf-16le"),
    "docs/western.txt": bytesOf(iconv.encode("“Café” for €2 ", "windows-1252"), [0x81]),
    // Shift_JIS has two codes for the sign at the end, and this is not the one that encoders choose.
    "docs/sub/japanese.txt": bytesOf(iconv.encode("今日は天気がいいですね。", "shift_jis"), [0x87, 0x90]),
    "docs/stray.txt": bytesOf("déjà vu, déjà lu \ufffd ", [0xff], " and cut ", [0xe2, 0x82]),
    "docs/package.json": '{ "name": "p" }',
    "docs/odd\n\\name": "words",
  });
  await space.index("docs");
  await restore(space, storedIn(space.db));
  expect(readTree(space.path("out/docs"))).toEqual(readTree(space.path("docs")));
});

test.each([undefined, "utf-8", "utf-16", "utf-32be", "shift_jis", "gb18030", "big5", "windows-1252"])(
  "any bytes come back when read as %s",
  async (encoding) => {
    const files = fc
      .sample(fc.uint8Array({ maxLength: 300, size: "max" }), 25)
      .map((bytes, at) => [`${at}`, Buffer.from(bytes)]);
    const space = workspace(Object.fromEntries(files));
    await space.index(
      files.map(([name]) => name),
      { encoding, format: "text" },
    );
    await restore(space, storedIn(space.db));
    expect(readTree(space.path("out"))).toEqual(Object.fromEntries(files));
  },
);

test("a gzipped file is gzipped again, and a page's text does not pass for the page", async () => {
  const space = workspace({ "d/a.txt.gz": gzipSync("packed"), "d/b.html": "<p>Hello" });
  await space.index("d");
  await restore(space, storedIn(space.db));
  const tree = readTree(space.path("out/d"));
  expect([gunzipSync(tree["a.txt.gz"]).toString(), tree["b.html.txt"].toString()]).toEqual(["packed", "Hello"]);
  expect(await restore(space, storedIn(space.db))).toEqual(["present", "present"]);
});

test("every id gets a file of its own inside the folder", async () => {
  const ids = [
    "../up",
    "a/../../up",
    "/root",
    ".",
    "..",
    "/",
    "a",
    "a/b",
    "a//b",
    "c/d",
    "c",
    "nul\0",
    "\ud800",
    "\ud801",
    "é".repeat(2000),
    "x/".repeat(2000),
  ];
  const space = workspace();
  await restore(
    space,
    ids.map((id, at) => ({ id, text: `text ${at}` })),
  );
  const tree = readTree(space.folder);
  expect(Object.keys(tree).filter((path) => !path.startsWith("out/"))).toEqual([]);
  expect(Object.values(tree).map(String).sort()).toEqual(ids.map((_, at) => `text ${at}`).sort());
});

test("names that Windows would misread are escaped there", () => {
  expect(pathOf("C:\\..\\x/con.txt/end.", false, "win32")).toEqual(["C%3A%5C..%5Cx", "%63on.txt", "end%2E"]);
});

test("nothing is overwritten unasked, and no link is followed", async () => {
  const space = workspace({ "out/a": "mine", "out/same": "new", "elsewhere/b": "theirs" });
  symlinkSync("../elsewhere", space.path("out/linked"));
  symlinkSync("../elsewhere/b", space.path("out/b"));
  const documents = ["a", "same", "b", "linked/b"].map((id) => ({ id, text: "new" }));
  expect(await restore(space, documents)).toEqual(["blocked", "present", "blocked", "blocked"]);
  expect(readFileSync(space.path("out/a"), "utf8")).toBe("mine");
  expect(await restore(space, documents, true)).toEqual(["written", "present", "written", "blocked"]);
  expect(readTree(space.path("elsewhere"))).toEqual({ b: Buffer.from("theirs") });
});

test("not even --force writes over the index or a folder", async () => {
  const space = workspace({ "index.db": "the index" });
  mkdirSync(space.path("folder"));
  const restorer = new Restorer(space.folder, space.db, true);
  for (const id of ["index.db", "folder"]) expect((await restorer.restore({ id, text: "x" })).outcome).toBe("blocked");
});
