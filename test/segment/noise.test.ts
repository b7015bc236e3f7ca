import { expect, it } from "vitest";
import { indexOf, seededRandom } from "../support/indexes.js";

const random = seededRandom(5);
const bytes = Buffer.from(Array.from({ length: 60_000 }, () => random(256)));
const base64 = bytes.toString("base64");
const wrapped = base64.replace(/.{76}/g, "$&\n");

it.each([
  ["in one line", base64],
  ["in lines", wrapped],
  ["in JSON", JSON.stringify(wrapped)],
  ["for URLs", bytes.toString("base64url")],
])("spends next to nothing on the pieces of base64 %s, and still finds the words around it", async (_, noise) => {
  const text = `parseInvoiceTotal\n${noise}\nuserName = toInt(xPos)`;
  const index = await indexOf({ a: text });
  const { bounds } = index.store.read(({ segments }) => segments[0].segment.header);
  expect(bounds.subwords[3] - bounds.subwords[0]).toBeLessThan(noise.length / 20);
  const whole = /[+/_-](\w{20,30})[+/_-]/.exec(noise)[1];
  expect(["invoice", "user", "int", "pos", whole].map((word) => index.count(word))).toEqual([1, 1, 1, 1, 1]);
  expect(index.get("a").text).toBe(text);
});
