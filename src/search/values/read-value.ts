import type { Scalar } from "../../segment/parts/meta/keys.js";
import { readDate } from "./dates.js";
import { readNumber } from "./numbers.js";
import { BLANK, NUMBER, type Reading, TEXT } from "./reading.js";

/** Nobody types a longer number or date, and the patterns need not face long texts. */
const MOST_UNITS = 80;

/** For text, the reading's number is a hash of `textOf`, so that most comparisons need no string. */
export function readValue(value: Scalar): Reading {
  if (typeof value === "number") {
    const isYear = Number.isInteger(value) && value >= 1000 && value <= 9999;
    return { kind: NUMBER, form: isYear ? "year" : "plain", number: value };
  }
  const text = textOf(value);
  const reading = text.length <= MOST_UNITS && /\d/.test(text) ? (readNumber(text) ?? readDate(text)) : undefined;
  return reading ?? { kind: value === null || text === "" ? BLANK : TEXT, form: "plain", number: hashOf(text) };
}

/** What two texts must share to be equal. Spreadsheets write TRUE. */
export function textOf(value: Scalar): string {
  const text = String(value).trim();
  if (/[\u0300-\uffff]/.test(text)) return text.normalize("NFC");
  return text.length <= 5 && /^(true|false)$/i.test(text) ? text.toLowerCase() : text;
}

/** FNV-1a, in 30 bits. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 2;
}
