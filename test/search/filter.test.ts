import { expect, it } from "vitest";
import { failureOf, idsOf, indexOf } from "../support/indexes.js";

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
  ["date=1999-12-31", "a"],
  [{ date: new Date("1999-12-31T23:30:00Z") }, "a"],
  ["date>2000-01-01T00:00+01:00", "ab"],
  ["constructor=x", ""],
  [["tags=sea", "year<2000"], "a"],
  [{ year: 2004 }, "b"],
  [{ year: [300, 1999] }, "ac"],
  [{ year: { gt: 300, lt: 2004 }, tags: "ice" }, "a"],
  [{ date: { gte: new Date("2001-01-01") } }, "b"],
  [{ note: null }, "c"],
  [{ year: undefined }, "abcd"],
])("filters by %j", async (where, expected) => {
  const index = await indexOf(LOGS);
  expect(idsOf(index.search("log", { where })).join("")).toBe(expected);
  expect(idsOf(index.search("log", { where, limit: 1 })).join("")).toBe(expected.slice(0, 1));
  expect(index.count("log", { where })).toBe(expected.length);
});

it.each([["year"], ["year>soon"], ["date>2004-13-01"], ["date>2004-02-31"], [{ year: { above: 3 } }], [7]])(
  "refuses %j",
  async (where) => {
    const index = await indexOf(LOGS);
    expect(await failureOf(() => index.search("log", { where }))).toBe("BAD_OPTION");
  },
);
