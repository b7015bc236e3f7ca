// Numbers as people type them: 12.50, 1,250.75, 1.250,75, 1 250, -$9.00, 12,5 %, (9.00), 9 EUR.
import { type Form, NUMBER, type ParsedValue } from "./kinds.js";

/** A number with more may lose digits as a double, so it is a code. */
export const EXACT_DIGITS = 15;

const UNIT = String.raw`[A-Z]{0,3}\p{Sc}|[A-Z]{3}|[kK]r\.?|zł|Kč|Ft|Fr\.|Rs\.?|Rp|руб\.?|грн|円|元|%`;
const DECORATED = new RegExp(
  String.raw`^([-+−]?)\s?(?:(${UNIT})\s?([-+−]?))?([\d.,](?:[\d.,'’\s]*[\d.])?)(?:\s?(${UNIT}))?$`,
  "u",
);
const SCIENTIFIC = /^[-+]?(\d+(\.\d*)?|\.\d+)e[-+]?\d+$/i;
/** Thousands in groups of three, or of two as in India. The group captures what separates them. */
const GROUPED = String.raw`[1-9]\d{0,2}(?:(SEPARATOR)(?:\d{3}\1|\d\d\1)*\d{3})`;
const WITH_POINT = new RegExp(String.raw`^(?:${GROUPED.replace("SEPARATOR", "[,'’\\s]")}|\d*)(?:\.\d*)?$`);
const WITH_COMMA = new RegExp(String.raw`^(?:${GROUPED.replace("SEPARATOR", "[.'’\\s]")}|\d*)(?:,\d+)?$`);
const SAME_CURRENCY: Record<string, string> = { USD: "$", US$: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" };

let currencyCodes: Set<string> | undefined;

/** `text` is trimmed. */
export function parseNumber(text: string): ParsedValue | undefined {
  if (/^[-+]?\d{16,}$/.test(text)) {
    const number = Number(text);
    return { kind: NUMBER, form: "code", number, rest: Number(BigInt(text) - BigInt(number)) };
  }
  if (/^\d+$/.test(text)) return { kind: NUMBER, form: formOfDigits(text), number: Number(text) };
  // Hashes and part numbers look like 12e34 too.
  if (SCIENTIFIC.test(text)) return { kind: NUMBER, form: /^\w+$/.test(text) ? "code" : "plain", number: Number(text) };
  // Accountants put a loss in brackets.
  const isLoss = /^\(.*[^\d].*\)$/.test(text);
  const match = DECORATED.exec(isLoss ? text.slice(1, -1) : text);
  if (!match) return undefined;
  const [, firstSign, before, secondSign = "", digits, after] = match;
  const sign = (isLoss ? "-" : "") + firstSign + secondSign;
  const unit = before ?? after;
  if (sign.length > 1 || (before && after) || (unit && !isUnit(unit))) return undefined;
  const parsed = parseDigits(digits, sign === "" || sign === "+" ? 1 : -1);
  if (parsed && unit) parsed.unit = SAME_CURRENCY[unit] ?? unit;
  return parsed;
}

function formOfDigits(digits: string): Form {
  if (digits.length > 1 && digits[0] === "0") return "code";
  return digits.length === 4 ? "year" : "plain";
}

function isUnit(unit: string): boolean {
  if (!/^[A-Z]{3}$/.test(unit)) return true;
  currencyCodes ??= new Set(Intl.supportedValuesOf("currency"));
  return currencyCodes.has(unit);
}

function parseDigits(digits: string, sign: number): ParsedValue | undefined {
  if (!/\d/.test(digits)) return undefined;
  const point = WITH_POINT.test(digits) ? sign * Number(digits.replace(/[^\d.]/g, "")) : undefined;
  const comma = WITH_COMMA.test(digits) ? sign * Number(digits.replace(/[^\d,]/g, "").replace(",", ".")) : undefined;
  const number = point ?? comma;
  if (number !== undefined && isLong(digits, number)) return { kind: NUMBER, form: "code", number };
  if (point === undefined)
    return comma === undefined ? undefined : { kind: NUMBER, form: "decimalComma", number: comma };
  if (comma === undefined) return { kind: NUMBER, form: "decimalPoint", number: point };
  if (point !== comma) return { kind: NUMBER, form: "doubtfulNumber", number: point, other: comma };
  return { kind: NUMBER, form: "plain", number: point };
}

function isLong(digits: string, number: number): boolean {
  if (digits.length <= EXACT_DIGITS) return false;
  const significant = digits.replace(/\D/g, "").replace(/^0+|0+$/g, "");
  return significant.length > EXACT_DIGITS || Math.abs(number) >= 10 ** EXACT_DIGITS;
}
