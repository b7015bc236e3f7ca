import fc from "fast-check";

export const STORY = Buffer.from(
  "The tide comes in, and the tide goes out; the moon pulls the sea, and the sea pulls the sand.\n".repeat(30),
);

const fragments = ["the", "sea", " ", " ", ", ", "\r\n", "\0", "é", "e\u0301", "漢", "ก", "😀", "𝒜", "C++", "\ufeff"]
  .concat("\ufffd", "x".repeat(300), "-".repeat(300))
  .map((text) => Buffer.from(text))
  // Invalid UTF-8: a stray byte, a cut sequence, an overlong one, a surrogate, a code point too large.
  .concat(["ff", "80", "e6bc", "c080", "edb280", "eda0bd", "f4908080"].map((hex) => Buffer.from(hex, "hex")));

export const anyBytes = fc.oneof(
  fc.uint8Array({ maxLength: 200 }),
  fc.array(fc.constantFrom(...fragments), { maxLength: 40, size: "max" }).map((parts) => Buffer.concat(parts)),
);

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}
