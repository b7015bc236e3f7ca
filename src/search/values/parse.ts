import { hashString } from "../../base/hash.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import { parseDate } from "./dates.js";
import { BLANK, NUMBER, type ParsedValue, TEXT } from "./kinds.js";
import { EXACT_DIGITS, parseNumber } from "./numbers.js";

/** Nobody types a longer number or date, and the patterns need not face long texts. */
const MOST_CHARACTERS = 80;
/** The number of null and of a missing value, which equal no text. */
export const NO_HASH = -1;

/** The number of a text is a hash that ignores case, so that most comparisons need no string. */
export function parseValue(value: Scalar): ParsedValue {
  if (value === null) return { kind: BLANK, form: "plain", number: NO_HASH };
  // A longer number is a code, whether or not it is stored as a string.
  if (typeof value === "number" && !(Math.abs(value) >= 10 ** EXACT_DIGITS && Number.isFinite(value))) {
    const form = !Number.isInteger(value) ? "fraction" : value >= 1000 && value <= 9999 ? "year" : "plain";
    return { kind: NUMBER, form, number: value };
  }
  const text = textOf(value);
  const digits = text.length <= MOST_CHARACTERS && /[\d０-９]/.test(text) ? halfWidth(text) : undefined;
  const parsed = digits === undefined ? undefined : (parseNumber(digits) ?? parseDate(digits));
  return parsed ?? { kind: text === "" ? BLANK : TEXT, form: "plain", number: hashString(text.toLowerCase()) >>> 2 };
}

/** What two texts must share to be equal. Spreadsheets write TRUE. */
export function textOf(value: Scalar): string {
  const text = String(value).trim();
  if (/[\u0300-\uffff]/.test(text)) return text.normalize("NFC");
  return text.length <= 5 && /^(true|false)$/i.test(text) ? text.toLowerCase() : text;
}

/** East Asian keyboards type full-width digits and signs. */
export function halfWidth(text: string): string {
  return text.replace(/[\uff01-\uff5e\uffe0-\uffe6]+/g, (wide) => wide.normalize("NFKC"));
}

export function isBlank(value: Scalar): boolean {
  return value === null || textOf(value) === "";
}
