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
  [{ note: null }, "abcd"],
  [{ code: null }, "bd"],
  ["code!=null", "ac"],
  [{ code: "null" }, ""],
  [{ code: [null, "7"] }, "bcd"],
  [{ ship: { exists: true } }, "b"],
  [{ ship: null }, "acd"],
  [{ year: [{ lt: 1000 }, { gt: 2000 }] }, "bc"],
  [{ year: { ne: new Set([300, 1999]) } }, "bd"],
  [{ or: [{ year: 300 }, "tags=ice"] }, "ac"],
  [{ not: { tags: "sea", year: 1999 } }, "bcd"],
  [{ not: { or: [{ not: "tags=sea" }, { done: true }] } }, "a"],
  ['{"or":[{"code":{"exactly":7}},["done=true","year>2000"]]}', "bc"],
  [' ["tags=sea", {"not":"year=1999"}]', "b"],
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
  await expect(index.remove({ where: `file.folder!=${folder}` })).rejects.toThrow("end it with a slash");
  expect(await index.remove({ where: { "file.folder": folder }, onNotice: (notice) => notices.push(notice) })).toBe(1);
  expect(notices).toEqual([expect.stringContaining("keep their 1 document.")]);
  expect(await index.remove({ where: { "file.folder": `${folder}/` } })).toBe(1);
  expect(names()).toEqual(["own", "a.TXT", "d.md"]);
});

it.each([
  ...[
    [{ owner: undefined }],
    [{}],
    [[]],
    [null],
    [undefined],
    ["code=7", "sea"],
    { tags: "sea" },
    "tags=sea",
    null,
  ].map((or) => [{ or }]),
  ...[
    {},
    null,
    { tags: undefined },
    { tags: [undefined] },
    { year: { gt: NaN } },
    { or: [] },
    { or: "x" },
    new Map([["a", 1]]),
  ].map((not) => [{ not }]),
  [{ or: [{ tags: { ne: /sea/ } }] }],
  [{ or: [{ date: { ne: new Date(NaN) } }] }],
  [{ tags: { exists: "no" } }],
  ['{"or":["tags!=sea"'],
  ["{or:[tags!=sea]}"],
  ['{"not":{"code":"7"},"not":"tags=sea"}'],
])("refuses the malformed logic %j", async (where) => {
  const index = await indexOf(LOGS);
  expect(await failureOf(() => index.count(null, { where, onNotice }))).toBe("BAD_OPTION");
});

it("filters by keys that are named like its own words, or begin like JSON", async () => {
  const index = await indexOf([
    { id: "a", or: "x=1", not: 3, exists: 1, "[a:b]": 1 },
    { id: "b", or: "y", not: 9 },
    { id: "c", x: 1 },
  ]);
  const found = (where) => idsOf(index.search(null, { where, onNotice })).join("");
  const wheres = [{ or: ["x=1", "y"] }, "or=y", { not: { gt: 5 } }, { not: null }, { exists: 1 }, "[a:b]=1"];
  expect(wheres.map(found)).toEqual(["ab", "b", "b", "c", "a", "a"]);
  expect([{ or: [{ or: "y" }, { x: 1 }] }, { not: { not: 3 } }, { not: { or: ["x=1"] } }].map(found)).toEqual([
    "bc",
    "bc",
    "ab",
  ]);
});

it("nests up to the limit on conditions, and refuses more", async () => {
  const index = await indexOf(LOGS);
  const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, { year: 300 });
  const count = (where) => index.count(null, { where });
  expect(count(nested(1000, (inner) => ({ not: inner })))).toBe(1);
  expect(count(nested(1000, (inner) => ({ or: [inner, { year: 1999 }] })))).toBe(2);
  const circle = {};
  circle.not = circle;
  for (const where of [
    circle,
    nested(50_000, (inner) => ({ not: inner })),
    nested(40, (inner) => ({ or: [inner, inner] })),
  ]) {
    expect(await failureOf(() => count(where))).toBe("LIMIT");
    expect(await failureOf(() => index.remove({ where }))).toBe("LIMIT");
  }
});

it("finds a key that holds an object in a large segment", async () => {
  const photos = [{ url: "a.png" }, [{ size: { width: 3 } }], { url: null }, {}, "b.png", undefined];
  const index = await indexOf(Array.from({ length: 6000 }, (_, id) => ({ id, photo: photos[id % 6], photos: 1 })));
  expect(index.store.read(({ segments }) => segments[0].segment.metas.keys())).toContain("photo.url");
  const where = { photo: { exists: true } };
  expect(idsOf(index.search(null, { where, limit: 4 }))).toEqual(["0", "1", "4", "6"]);
  expect(index.count(null, { where })).toBe(3000);
});
