import { readFileSync } from "node:fs";
import Database from "better-sqlite3";
import { expect, it } from "vitest";
import { failureOf, indexFile, indexOf, openIndex } from "../support/indexes.js";
import { runSql, textsOf } from "./support.js";

const GROUPS = [["couch", "sofa", "canapé \ud83d"], { from: ["laptop"], to: ["notebook computer"] }];
const many = (count) => Array.from({ length: count }, (_, at) => [`word${at}`, `other word${at}`]);

async function fileWith(groups, texts = { a: "sea" }) {
  const path = await indexFile(texts);
  await openIndex(path).setSynonyms(groups);
  return path;
}

function userVersion(path) {
  const db = new Database(path);
  const version = db.pragma("user_version", { simple: true });
  db.close();
  return version;
}

it("keeps synonyms through every other write, and shows them to other connections", async () => {
  const path = await indexFile({ a: "sea" });
  const [writer, reader] = [openIndex(path), openIndex(path)];
  expect(reader.synonyms()).toEqual([]);
  const groups = [...GROUPS, ...many(2000)];
  await writer.setSynonyms(groups);
  await writer.add([{ id: "b", text: "tide" }]);
  await writer.remove(["a", "b"]);
  await writer.compact({ fields: ["brand"] });
  expect(reader.synonyms()).toEqual(groups);
  expect(reader.check().problems).toEqual([]);
});

it("merges the groups of all indexes, each once", async () => {
  const paths = [await fileWith(GROUPS), await fileWith([["tv", "telly"], GROUPS[1]]), await indexFile({ b: "tide" })];
  const index = await indexOf({});
  await index.setSynonyms([["big", "large"]]);
  await index.merge(paths);
  expect(index.synonyms()).toEqual([["big", "large"], ...GROUPS, ["tv", "telly"]]);
});

it("is refused by releases without synonyms for as long as it has any, and leaves none behind", async () => {
  const path = await fileWith(GROUPS);
  expect(userVersion(path)).toBeGreaterThan(2);
  await openIndex(path).setSynonyms([]);
  expect(userVersion(path)).toBe(2);
  expect(readFileSync(path).includes("couch")).toBe(false);
});

it.each([
  [["one"]],
  [["a", 2]],
  [["a", " "]],
  [["a", "!?"]],
  [["a", "b".repeat(300)]],
  ["ab"],
  [null],
  [{ from: ["a"] }],
  [{ from: [], to: ["a"] }],
  [{ from: ["a"], to: ["b"], both: true }],
])("names the bad group %j and changes nothing", async (group) => {
  const index = await indexOf({});
  await index.setSynonyms(GROUPS);
  await expect(index.setSynonyms([["a", "b"], group])).rejects.toMatchObject({
    code: "BAD_INPUT",
    message: expect.stringContaining("Group 2 "),
  });
  expect(index.synonyms()).toEqual(GROUPS);
});

it("copies the groups when it is called", async () => {
  const index = await indexOf({});
  const groups = [[" a ", "b"]];
  const done = index.setSynonyms(groups);
  groups[0].push("c");
  await done;
  expect(index.synonyms()).toEqual([["a", "b"]]);
});

it("reports damaged synonyms, which cost no document and can be replaced", async () => {
  const path = await fileWith(GROUPS);
  runSql(path, "UPDATE chunks SET data = x'00' WHERE id = (SELECT max(id) FROM chunks)");
  const index = openIndex(path);
  expect(await failureOf(() => index.search("sea"))).toBe("DAMAGED");
  expect(index.check().problems).toEqual([expect.stringMatching(/^synonyms: /)]);
  expect(textsOf(index)).toEqual({ a: "sea" });
  await index.setSynonyms(GROUPS);
  expect(index.check().ok).toBe(true);
});
