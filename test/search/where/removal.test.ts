import { expect, it } from "vitest";
import { indexOf } from "../../support/indexes.js";

const onNotice = () => {};
const indexOfValues = (values) => indexOf(values.map((value, id) => ({ id, value })));
const valuesIn = (index) => [...index.documents()].map(({ meta }) => meta?.value);

it.each([
  ...[{}, [], undefined].map((where) => [["a"], where, "give at least one"]),
  ...["value!=", "value= ", { value: undefined, id: 0 }, { value: /a/, id: 0 }].map((where) => [
    ["a"],
    where,
    "lacks a value",
  ]),
  ...[[undefined], [], "", ["b", undefined], {}, NaN].map((ne) => [["a"], { value: { ne } }, "lacks a value"]),
  [["a"], { not: { value: [] } }, "lacks a value"],
  [["a"], "vlaue!=a", 'No document has the key "vlaue"'],
  [["a"], { vlaue: null }, 'No document has the key "vlaue"'],
  [["Kerb"], "value!=kerb", "case counts"],
  ...["value!=a AND value!=b", "value!=a,b", "value!=undefined", 'value!="a"', "value!==a", "value=a OR value=b"].map(
    (where) => [["a", "b"], where, "All that follows the sign is one value"],
  ),
  [["3.1", "3.10"], "value=3.1", '"3.1" also matches "3.10"'],
  [[3.1, "3.10"], "value=3.10", '"3.10" also matches "3.1"'],
  [["007", 7], { value: 7 }, '"7" also matches "007"'],
  ...["eq", "ne", "exactly", "gte", "lt"].map((operator) => [
    ["9234567890123456"],
    { value: { [operator]: Number("9234567890123457") } },
    "Give it as a string",
  ]),
  [[...Array(20).fill(3), "1,5"], "value<2.125", "is read with a point"],
  [["1,250", "3"], "value>100", 'numbers of "value" are ambiguous'],
  [["01/31/2024", "02/20/2024"], "value<02/03/2024", "is read with the month first"],
  [["02/03/2024"], "value>=2024-03", 'dates of "value" are ambiguous'],
  [["$5", "€5"], "value<10", "different units"],
  [["$5", "€5"], "value=5", "different units"],
  [["$5"], "value<€10", "not converted"],
  [["5", "n/a"], { not: "value>1" }, "cannot be compared"],
  [["2024", "2024-05"], "value!=2024", "has years and dates"],
])("among %j, removes nothing for %j", async (values, where, cause) => {
  const index = await indexOfValues(values);
  const error = await index.remove({ where, onNotice }).catch((thrown) => thrown);
  expect(error).toMatchObject({ code: "BAD_OPTION", message: expect.stringContaining(cause) });
  expect(error.message).toContain("Nothing was removed.");
  expect(valuesIn(index)).toEqual(values);
});

it.each([
  [["2024-01-31", null, undefined, ""], { value: { ne: null } }, [null, undefined, ""]],
  [[{ by: "me" }, null, undefined, "null"], { value: null }, [{ by: "me" }, "null"]],
  [[1234567890123456, "9234567890123457"], "value!=1234567890123456", [1234567890123456]],
  [["3.1", "3.10"], '{"value":{"exactly":"3.1"}}', ["3.10"]],
  [["007", 7], "value=007", [7]],
  [["a", ""], { value: { exactly: "" } }, ["a"]],
  [["Kerb", "kerb"], "value=kerb", ["Kerb"]],
  [["a"], "vlaue=a", ["a"]],
  [[1.5, 3], "value<2.125", [3]],
  [["1,250", "3"], "value>0", []],
  [["1,250", "12,5"], "value<2", ["12,5"]],
  [["02/03/2024", "03/04/2023"], "value=2024", ["03/04/2023"]],
  [["02/03/2024", "13/04/2023"], "value=02/03/2024", ["13/04/2023"]],
  [["5", "n/a"], ["value>1", "value!=n/a"], ["n/a"]],
  [["$5", "€5"], "value=$5", ["€5"]],
])("among %j, %j leaves %j", async (values, where, left) => {
  const index = await indexOfValues(values);
  await index.remove({ where, onNotice });
  expect(valuesIn(index)).toEqual(left);
});

it("removes by the conditions as they were at the call", async () => {
  const index = await indexOfValues(["a", "b"]);
  const where = { or: [{ value: ["a"] }] };
  const removal = index.remove({ where });
  where.or[0].value.push("b");
  expect(await removal).toBe(1);
});
