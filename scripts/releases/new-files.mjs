// A release must read a file of today's rightly or refuse it as newer, and lose nothing of it when it writes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const QUERIES = ["tide", '"the sea"', "light* -moon", "note7"];
const NOTE = { id: "note", text: "Written by a release." };

const FILES = {
  "files with headings and links": (index, almanac) => index.addFiles([almanac], { baseUrl: "/docs/" }),
  async "small writes and updates"(index, almanac) {
    await index.addFiles([almanac]);
    for (let id = 0; id < 60; id++) await index.add([{ id, text: `note${id} on the sea`, price: id }]);
    await index.update([
      { id: 7, price: 99 },
      { id: index.search("tide")[0].id, text: "A new tide." },
    ]);
    await index.remove([8]);
  },
  async "text without words"(index) {
    const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, at) => Math.imul(at * at + 1, 0x9e3779b1) >>> 24));
    await index.add([{ id: "blob", text: `the sea ${bytes.toString("base64")} tide` }]);
  },
  async synonyms(index, almanac) {
    await index.addFiles([almanac]);
    await index.setSynonyms([["sea", "ocean"]]);
  },
};

const load = async (root) => (await import(pathToFileURL(join(root, "dist/index.js")).href)).Index;

async function using(Index, path, work) {
  const index = Index.open(path, { create: true });
  try {
    return await work(index);
  } finally {
    index.close();
  }
}

const textOf = (index) => ({ documents: [...index.documents()], counts: QUERIES.map((query) => index.count(query)) });
const allOf = (index) => ({ ...textOf(index), synonyms: index.synonyms(), hits: index.search("tide") });

/** Returns a sentence for each file. */
export async function checkNewFiles(root, today) {
  const [Old, New] = [await load(root), await load(today)];
  const outcomes = [];
  for (const [name, fill] of Object.entries(FILES)) {
    const path = join(root, `${name}.db`);
    // This one was opened before today's build wrote to the file.
    const early = Old.open(path, { create: true });
    await using(New, path, (index) => fill(index, join(today, "data/almanac")));
    const bytes = readFileSync(path);
    const rewrite = async (index) => {
      await index.add([NOTE]);
      await index.remove([NOTE.id]);
      await index.compact();
    };
    const read = await using(Old, path, textOf).catch((error) => assert.equal(error.code, "NEWER_FORMAT"));
    if (read) {
      assert.deepEqual(read, await using(New, path, textOf), name);
      assert.deepEqual(await using(Old, path, (index) => index.check().problems), [], name);
      const before = await using(New, path, (index) => index.compact().then(() => allOf(index)));
      await rewrite(early);
      assert.deepEqual(await using(New, path, allOf), before, name);
    } else {
      await assert.rejects(rewrite(early));
      await assert.rejects(
        using(Old, `${path}-merged`, (index) => index.merge([path])),
        { code: "NEWER_FORMAT" },
      );
      assert(readFileSync(path).equals(bytes), `${name}: the file was changed`);
    }
    early.close();
    outcomes.push(`an index of ${name} is ${read ? "read rightly, and rewritten whole" : "refused as newer"}.`);
  }
  return outcomes;
}
