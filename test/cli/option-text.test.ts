import { expect, it } from "vitest";
import { readBoost, readDistinct, readRanges } from "../../src/api/option-text.js";

it("reads each option from short text and from JSON", () => {
  expect(readBoost(["sales", "dc:date:-0.5", '{"a":2}'])).toEqual({ sales: 1, "dc:date": -0.5, a: 2 });
  expect(["model", "model:2", '{"key":"k"}'].map(readDistinct)).toEqual([
    "model",
    { key: "model", limit: 2 },
    { key: "k" },
  ]);
  expect(readRanges(["price:50, 99.5", "dc:date=2020-01-01T10:00"])).toEqual({
    price: [50, 99.5],
    "dc:date": ["2020-01-01T10:00"],
  });
});

it("refuses a weight that is no number, broken JSON, and ranges without cuts", () => {
  for (const text of ["sales:", "sales:1,5", ":2"]) expect(() => readBoost([text])).toThrow("boost");
  expect(() => readDistinct('{"key"')).toThrow("not valid JSON");
  expect(() => readRanges(["price"])).toThrow("price:50,100");
});
