import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import Database from "better-sqlite3";
import { expect, it, onTestFinished } from "vitest";
import { Index } from "../../src/index.js";
import { Reader } from "../../src/reader.js";
import { serveFiles } from "../element/file-server.mjs";
import { projectRoot, scratchFolder } from "../support/files.js";
import { failureOf, idsOf, indexFile, madeUpDocuments, openIndex, seededRandom } from "../support/indexes.js";

const TIDES = { a: "The tide turns.", b: "A neap tide.", c: "Slack water." };
const FORMATS = join(projectRoot, "test/formats");

function answersOf(index) {
  const documents = [...index.documents()];
  const answers = documents.slice(0, 6).map(({ id, text }) => {
    const query = text.split(/\s+/).slice(0, 3).join(" ");
    const searches = [query, `"${query}"`].map((typed) => [index.search(typed), index.count(typed)]);
    return [searches, index.get(id), index.similar(id), index.highlight(id, query), index.complete(query)];
  });
  return { size: index.size, stats: index.stats(), documents, answers, keys: index.keys(), synonyms: index.synonyms() };
}

it.each(readdirSync(FORMATS).filter((name) => name.endsWith(".db")))("answers from %s as Index does", async (name) => {
  const path = join(scratchFolder(), name);
  copyFileSync(join(FORMATS, name), path);
  expect(answersOf(await Reader.open(readFileSync(path)))).toEqual(answersOf(openIndex(path)));
});

it("answers as Index does after removals, with synonyms, several segments and free pages", async () => {
  const path = await indexFile(madeUpDocuments(300), { layout: { segmentWords: 4000 } });
  const index = openIndex(path);
  await index.remove(["d0", "d5", "d280"]);
  await index.setSynonyms([["w1", "w2"]]);
  const db = new Database(path);
  db.exec("PRAGMA auto_vacuum = NONE; VACUUM; CREATE TABLE waste AS SELECT zeroblob(99999); DROP TABLE waste");
  expect(db.pragma("freelist_count", { simple: true })).toBeGreaterThan(0);
  db.close();
  expect(index.stats().segments).toBeGreaterThan(1);
  expect(answersOf(await Reader.open(readFileSync(path)))).toEqual(answersOf(index));
});

it("has every method of Index but those that need its file", () => {
  const absent = Object.getOwnPropertyNames(Index.prototype).filter((name) => !(name in Reader.prototype));
  expect(absent.sort().join(" ")).toBe(
    "add addFiles check compact discardIfUnused merge remove setSynonyms store update",
  );
});

it("takes bytes in any form, a path, a URL or a response", async () => {
  const path = await indexFile(TIDES);
  const server = await serveFiles(dirname(path));
  onTestFinished(server.close);
  const [bytes, url] = [new Uint8Array(readFileSync(path)), `${server.url}/${basename(path)}`];
  const sources = [
    [bytes, bytes.buffer, new DataView(bytes.buffer), Buffer.concat([Buffer.alloc(3), bytes]).subarray(3)],
    [new Blob([bytes]), new Response(bytes), fetch(url), await fetch(url), url, new URL(url)],
    [path, pathToFileURL(path)],
  ];
  for (const source of sources.flat()) expect(idsOf((await Reader.open(source)).search("neap"))).toEqual(["b"]);
  for (const source of [undefined, 7, "", {}]) expect(await failureOf(() => Reader.open(source))).toBe("BAD_OPTION");
});

it("needs the bytes no longer once it is open, and answers nothing once it is closed", async () => {
  const bytes = readFileSync(await indexFile(TIDES));
  const reader = await Reader.open(bytes);
  bytes.fill(0);
  expect(reader.count("tide")).toBe(2);
  reader.close();
  for (const work of [() => reader.size, () => reader.search("tide"), () => [...reader.documents()]]) {
    expect(await failureOf(work)).toBe("CLOSED");
  }
});

it("names the URL of an error page, a missing file and a cut one", async () => {
  const path = await indexFile(TIDES);
  const answers = {
    "/page.db": { body: `\n<!DOCTYPE html><title>Not found</title>${"<p>Sorry".repeat(99)}` },
    "/missing.db": { body: "<h1>404</h1>", status: 404 },
    "/broken.db": { body: "<h1>500</h1>", status: 500 },
    "/cut.db": { body: readFileSync(path).subarray(0, -100) },
  };
  const server = await serveFiles(dirname(path), (name) => answers[name]);
  onTestFinished(server.close);
  const failures = [];
  for (const name of Object.keys(answers)) {
    const url = server.url + name;
    for (const source of [url, await fetch(url)]) await expect(Reader.open(source)).rejects.toThrow(url);
    failures.push(await failureOf(() => Reader.open(url)));
  }
  expect(failures).toEqual(["WRONG_FORMAT", "NOT_FOUND", "IO", "DAMAGED"]);
  await expect(Reader.open(`${server.url}/page.db`)).rejects.toThrow("It is a web page");
});

it("tells another database and a newer index from a damaged one", async () => {
  const other = new Database(":memory:").exec("CREATE TABLE chunks (a)");
  expect(await failureOf(() => Reader.open(other.serialize()))).toBe("WRONG_FORMAT");
  const newer = readFileSync(await indexFile(TIDES));
  newer.writeInt32BE(3, 60);
  expect(await failureOf(() => Reader.open(newer))).toBe("NEWER_FORMAT");
});

it("refuses a file that is cut anywhere", async () => {
  const bytes = readFileSync(await indexFile(madeUpDocuments(200)));
  for (let length = 0; length < bytes.length; length += length < 128 ? 1 : 512) {
    expect(await failureOf(() => Reader.open(bytes.subarray(0, length))), `${length} bytes`).toBe("DAMAGED");
  }
});

it("refuses a file with a flipped bit, unless no answer depends on that bit", async () => {
  const documents = madeUpDocuments(200);
  const bytes = readFileSync(await indexFile(documents));
  const random = seededRandom(2);
  let refused = 0;
  for (let run = 0; run < 80; run++) {
    const copy = Buffer.from(bytes);
    copy[100 + random(copy.length - 100)] ^= 1 << random(8);
    const reader = await Reader.open(copy).catch((error) => expect(error.code).toBe("DAMAGED") && undefined);
    if (reader) expect(JSON.stringify([...reader.documents()])).toBe(JSON.stringify(documents));
    else refused++;
  }
  expect(refused).toBeGreaterThan(8);
});
