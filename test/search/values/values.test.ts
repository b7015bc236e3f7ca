import { expect, it } from "vitest";
import { idsOf, indexOf } from "../../support/indexes.js";
import { catchWarnings } from "../../support/warnings.js";

const indexOfValues = (values, options) =>
  indexOf(
    values.map((value, id) => ({ id, value })),
    options,
  );
const valuesIn = (hits) => hits.map(({ meta }) => meta?.value);
const onNotice = () => {};
const INSTANTS = ["999001", "999001001", "999002"].map((part) => `2024-01-31T23:59:59.${part}Z`);

async function noticesOf(values, options) {
  const notices = [];
  (await indexOfValues(values)).search(null, { ...options, onNotice: (notice) => notices.push(notice) });
  return notices;
}

it.each([
  [
    1250.5,
    ["1250.50", "1,250.50", "1.250,50", "1 250,5", "1'250.5", "$1,250.50", "1250,5 €", "CHF 1250.5", "1.2505e+3"],
  ],
  [-9, ["-9", "−9.0", "-$9.00", "$-9", "(9.00)", " -9 % "]],
  [1234567, ["1,234,567", "1.234.567", "12,34,567", "1\u00a0234\u00a0567"]],
  [0.5, [".5", "0,50", "+0.5"]],
  ["2024-01-31", ["31/01/2024", "1/31/2024", "31.1.2024", "31/01/24", "2024/1/31", "31-Jan-24", "2024年1月31日"]],
  ["2024-01-31", ["January 31st, 2024", "31 January 2024", "Wed, 31 Jan 2024 23:59:59 +0000", "1/31/2024 5:00 PM"]],
  [
    "2024-02-01T02:00Z",
    ["2024-01-31 21:00 EST", "2024-02-01T03:00:00.000+01:00", "Thu Feb 01 2024 03:00:00 GMT+0100 (CET)"],
  ],
  ["2024-03", ["March 2024", "03/2024", "2024-03-31"]],
  ["14:30", ["2:30 pm", "14:30:00"]],
  [true, ["true", "TRUE"]],
  ["café", ["cafe\u0301", " café "]],
])("finds %j typed in other ways, and keeps them as typed", async (wanted, typed) => {
  const index = await indexOfValues([...typed, 3, "2023-12-31", "9:00", "other", null]);
  expect(valuesIn(index.search(null, { where: { value: wanted }, limit: 20, onNotice }))).toEqual(typed);
});

it.each([
  [["007", "7", "07"], "value=007", ["007"]],
  [["007", "7", 7], "value=7", ["7", 7]],
  [["12345678901234567890", "12345678901234567891"], "value=12345678901234567891", ["12345678901234567891"]],
  [["1e3", "1000"], "value=1000", ["1000"]],
  [["$5", "€5", "5"], "value=5 USD", ["$5", "5"]],
  [["2024", "2024-05"], "value=2024", ["2024"]],
  [["2023-12-31", "2024-05-01"], "value=2024", ["2024-05-01"]],
  [["1,250", "12,5"], "value<2", ["1,250"]],
  [["1,250", "12.5"], "value>1000", ["1,250"]],
  [["02/03/2024", "31/01/2024"], "value>=2024-02-10", ["02/03/2024"]],
  [["02/03/2024", "01/31/2024"], "value=2024-02-03", ["02/03/2024"]],
  [["02/03/2024", "01/31/2024"], "value>02/01/2024", ["02/03/2024"]],
  [["30/02/2024", "1.2.3"], "value>2000-01-01", []],
  [
    [
      [36, 46],
      [41, 50],
    ],
    { value: { gte: 40, lte: 42 } },
    [[41, 50]],
  ],
  [[1234567890123456, "9234567890123457"], "value=1234567890123456", [1234567890123456]],
  [[9234567890123456], "value=9234567890123457", []],
  [["9234567890123456", "9234567890123457"], "value>9234567890123456", ["9234567890123457"]],
  [["0.12345678901234567891", "0.12345678901234567892"], "value=0.12345678901234567892", ["0.12345678901234567892"]],
  [["3.10", "3.1", 3.1, " 3.1"], { value: { exactly: "3.1" } }, ["3.1", 3.1]],
  [[INSTANTS[0], INSTANTS[2]], { value: INSTANTS[2] }, [INSTANTS[2]]],
  [INSTANTS, { value: { gt: INSTANTS[0] } }, INSTANTS.slice(1)],
  [INSTANTS, "value<=2024-01-31", INSTANTS],
  [[...Array(20).fill(3), 2, "1,5"], "value<2.125", [2, "1,5"]],
  [[...Array(20).fill("2.125"), "1,5"], "value>100", []],
  [[...Array(20).fill("2023-05-01"), "2024-05-01", 2024], "value=2024", ["2024-05-01", 2024]],
  [[12.5, "１３", 200], "value<１２３．５", [12.5, "１３"]],
  [[-5, "２０２４－０１－３１"], { value: ["－５", "2024-01"] }, [-5, "２０２４－０１－３１"]],
  [["Paris"], " VALUE =Paris", ["Paris"]],
])("among %j, %j finds %j", async (values, where, expected) => {
  expect(valuesIn((await indexOfValues(values)).search(null, { where, onNotice }))).toEqual(expected);
});

it.each([
  [
    ["-3", "4", "$9.00", 12.5, "1,250.75", "n/a"],
    ["1,250.75", 12.5, "$9.00", "4", "-3", "n/a"],
  ],
  [INSTANTS],
  [["5", "9234567890123456", "9234567890123457"]],
  [["15/12/2023", 2024, "31/01/2024", "02/03/2024"]],
  [["1984", "apple", "Banana", "éclair", "item 2", "item 10", "Zoo"]],
])("sorts %j both ways, with missing values last", async (ascending, descending = ascending.toReversed()) => {
  const index = await indexOfValues([null, ...ascending.slice(2), undefined, ...ascending.slice(0, 2)]);
  expect(valuesIn(index.search(null, { sort: "value" }))).toEqual([...ascending, null, undefined]);
  expect(valuesIn(index.search(null, { sort: "-value" }))).toEqual([...descending, null, undefined]);
});

it("sorts text by the index's language", async () => {
  const index = await indexOfValues(["Örn", "Zebra", "Orm"], { language: "sv" });
  expect(valuesIn(index.search(null, { sort: "value" }))).toEqual(["Orm", "Zebra", "Örn"]);
});

it.each([
  [["02/03/2024"], { where: "value>2024-01-01" }, "none shows whether the day or the month comes first"],
  [["2024-01-01"], { where: "value>02/03/2024" }, '"02/03/2024" is read with the day first'],
  [["02/03/2024", "31/01/2024", "01/31/2024"], { sort: "value" }, 'the day first ("31/01/2024") and some the month'],
  [["1,250", "3"], { sort: "value" }, "none shows whether the decimal sign is a point or a comma"],
  [["$5", "€6"], { sort: "value" }, "different units ($, €)"],
  [["5", "n/a", "n/a"], { where: "value>1" }, '2 values of "value", such as "n/a", cannot be compared with a number'],
  [["Paris"], { where: "value=paris" }, 'since case counts. Try "Paris".'],
  [["Paris"], { where: { value: { ne: ["Rome", "paris"] } } }, 'since case counts. Try "Paris".'],
  [[...Array(20).fill(3), "1,5"], { where: "value<2.125" }, '"2.125" is read with a point as the decimal sign'],
  [["1,5", "2,5"], { where: "value<2.125" }, '"2.125" is read with a comma as the decimal sign'],
  [["3.10"], { where: "value=3.1" }, '{"value":{"exactly":"3.1"}}'],
  [["a", "b"], { where: "id=0 OR id=1" }, 'For a choice, write {"or":'],
  [["Paris"], { where: "valu=Paris", sort: "valu" }, 'No document has the key "valu". The keys include "value"'],
])("about %j with %j, says: %s", async (values, options, expected) => {
  expect(await noticesOf(values, options)).toEqual([expect.stringContaining(expected)]);
});

it.each([
  [["02/03/2024", "31/01/2024"], { where: "value>2024-01-01" }],
  [["12.50", "1,250", "$9.00", 4, "", null], { where: "value>5" }],
  [["Paris", "paris"], { where: ["value=paris", "id=0"] }],
  [[1.5, 3], { where: "value<2.125" }],
  [["12.50"], { where: { value: 12.5 } }],
  [["this OR that"], { where: "value=this OR that" }],
  [[{ a: 1 }, null], { where: { value: { exists: true } } }],
  [[], { sort: "value" }],
])("has nothing to say about %j", async (values, options) => {
  expect(await noticesOf(values, options)).toEqual([]);
});

it("gives a notice that nobody listens for as one process warning", async () => {
  const warnings = catchWarnings();
  const index = await indexOfValues(["Paris"]);
  index.search("paris", { where: "heard=1", expand: true, onNotice });
  index.count(null, { where: "unheard=1" });
  await index.add([{ id: "more", other: 1 }]);
  index.facets(null, "unheard");
  expect(warnings()).toEqual([expect.stringContaining('No document has the key "unheard"')]);
});

it("reads doubtful values by the documents that are left", async () => {
  const index = await indexOfValues(["02/03/2024", "01/31/2024"]);
  const inFebruary = () => idsOf(index.search(null, { where: "value=2024-02", onNotice }));
  expect(inFebruary()).toEqual(["0"]);
  await index.remove([1]);
  expect(inFebruary()).toEqual([]);
});
