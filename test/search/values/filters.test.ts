import { mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../support/files.js";
import { failureOf, idsOf, indexOf } from "../../support/indexes.js";
import { catchWarnings } from "../../support/warnings.js";

const onNotice = () => {};

const LOGS = [
  { id: "a", text: "log", meta: { year: 1999, date: "1999-12-31T23:30:00Z", tags: ["sea", "ice"], code: "007" } },
  { id: "b", text: "log", meta: { year: "2004", date: "2004-02-29", tags: "sea", ship: { name: "Tern" }, done: true } },
  { id: "c", text: "log", meta: { year: 300, date: "soon", code: "7", note: null } },
  { id: "d", text: "log" },
];

it.each([
  ["year=1999", "a"],
  ["year>1000", "ab"],
  ["year <= 1999", "ac"],
  ["year!=1999", "bcd"],
  ["tags=sea", "ab"],
  ["code=7", "c"],
  ["ship.name=Tern", "b"],
  ["done=true", "b"],
  ["date<=1999-12-31", "a"],
  ["date>1999-12-31", "b"],
  ["date>2004-01", "b"],
  ["date<2000", "a"],
  ["date>0999", "ab"],
  ["date=1999-12-31", "a"],
  [{ date: new Date("1999-12-31T23:30:00Z") }, "a"],
  ["date>2000-01-01T00:00+01:00", "ab"],
  ["constructor=x", ""],
  [["tags=sea", "year<2000"], "a"],
  [{ year: 2004 }, "b"],
  [{ year: [300, 1999] }, "ac"],
  [{ year: new Set([300, 1999]) }, "ac"],
  [{ year: { gt: 300, lt: 2004 }, tags: "ice" }, "a"],
  [{ date: { gte: new Date("2001-01-01") } }, "b"],
  [{ note: null }, "c"],
  [{ year: undefined }, "abcd"],
])("filters by %j", async (where, expected) => {
  const index = await indexOf(LOGS);
  expect(idsOf(index.search("log", { where, onNotice })).join("")).toBe(expected);
  expect(idsOf(index.search("log", { where, limit: 1, onNotice })).join("")).toBe(expected.slice(0, 1));
  expect(index.count("log", { where, onNotice })).toBe(expected.length);
});

it.each([["year"], ["year>soon"], ["date>2004-13-01"], ["date>2004-02-31"], [{ year: { above: 3 } }], [7]])(
  "refuses %j",
  async (where) => {
    const index = await indexOf(LOGS);
    expect(await failureOf(() => index.search("log", { where }))).toBe("BAD_OPTION");
  },
);

it("warns of a condition that it cannot use", async () => {
  const warnings = catchWarnings();
  expect((await indexOf(LOGS)).count(null, { where: { code: /7/, year: { lt: undefined } } })).toBe(LOGS.length);
  expect(warnings()).toEqual([expect.stringContaining('The condition on "code" is ignored')]);
});

it("compares an id as text, unless the metadata has an id of its own", async () => {
  const index = await indexOf([
    ...["1.1", "1.10", "007", 7, "2024-01-05"].map((id) => ({ id })),
    { id: "x", meta: { id: 9 } },
  ]);
  const found = (where) => idsOf(index.search(null, { where, onNotice }));
  expect(["id=1.1", { id: 7 }, "id=2024", "id=2024-01-05", "id=9", "id=x"].map(found)).toEqual([
    ["1.1"],
    ["7"],
    [],
    ["2024-01-05"],
    ["x"],
    [],
  ]);
  expect(index.facets(null, "id").id).toHaveLength(6);
});

it("filters, sorts and removes by what is known of files", async () => {
  const root = scratchFolder();
  ["notes/a.TXT", "notes/old/b.md", "notes/old/deep/c.md", "notes/older/d.md"].forEach((name, at) => {
    const path = join(root, name);
    const time = new Date(Date.UTC(2024, at, 15));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "words");
    utimesSync(path, time, time);
  });
  const index = await indexOf([{ id: "own", file: { type: "md" } }]);
  await index.addFiles([join(root, "notes")]);
  const names = (options) => idsOf(index.search(null, options)).map((id) => id.split("/").at(-1));
  expect(names({ where: "file.type=txt" })).toEqual(["a.TXT"]);
  expect(names({ where: "file.modified=2024-02" })).toEqual(["b.md"]);
  expect(names({ sort: "-file.modified" })).toEqual(["d.md", "c.md", "b.md", "a.TXT", "own"]);
  expect(index.facets(null, "file.type")["file.type"][0]).toEqual({ value: "md", count: 4 });
  const [{ id, meta }] = index.search(null, { where: "file.name=b.md" });
  expect(meta).toBeUndefined();

  const folder = id.slice(0, -"/b.md".length);
  expect(names({ where: `file.folder=${folder}/` })).toEqual(["b.md", "c.md"]);
  const notices = [];
  expect(await index.remove({ where: { "file.folder": folder }, onNotice: (notice) => notices.push(notice) })).toBe(1);
  expect(notices).toEqual([expect.stringContaining("keep their 1 document.")]);
  expect(await index.remove({ where: { "file.folder": `${folder}/` } })).toBe(1);
  expect(names()).toEqual(["own", "a.TXT", "d.md"]);
});

it.each([[{}], [[]], [undefined], [{ year: undefined, tags: "sea" }], [{ code: /7/, tags: "sea" }], ["yaer!=1999"]])(
  "removes nothing for the slip %j",
  async (where) => {
    const index = await indexOf(LOGS);
    expect(await failureOf(() => index.remove({ where, onNotice }))).toBe("BAD_OPTION");
    expect(index.size).toBe(LOGS.length);
  },
);
