import { yearStart } from "../values/dates.js";
import type { Key } from "../values/key.js";
import { BLANK, type Convention, DATE, type ParsedValue, takesOther } from "../values/kinds.js";
import { incomparableNotice, unitsNotice } from "../values/notices.js";
import { parseValue } from "../values/parse.js";
import { quoteValue } from "../values/profile.js";
import type { Bound, Operand } from "./condition.js";
import { NO, type Subject, type ValueTest, type Verdict, YES } from "./verdict.js";

/** How the doubtful numbers and dates are read, in a condition and in the documents. */
export interface Conventions {
  typed: Convention;
  stored: Convention;
}

/** The first and the last millisecond. */
export type Period = [first: number, last: number];

export function parseOperand(operand: Operand, convention: Convention): ParsedValue {
  const parsed = parseValue(operand);
  return takesOther(parsed.form, convention) ? { ...parsed, number: parsed.other as number } : parsed;
}

/** Of a year, a month or a day. */
export function periodOf({ form, number, span }: ParsedValue): Period | undefined {
  if (form === "year") return [yearStart(number), yearStart(number + 1) - 1];
  return span ? [number, number + span] : undefined;
}

export function incomparableWith({ name, profile }: Key, operand: Operand): string | undefined {
  const { kind, form } = parseValue(operand);
  return incomparableNotice(name, profile, kind, form === "year", "cannot match");
}

/** A double this large may have been rounded from the digits that were meant. */
export function isRounded(operand: Operand): boolean {
  return typeof operand === "number" && Math.abs(operand) > Number.MAX_SAFE_INTEGER;
}

/** The verdict for a value that rounds to the same double as such an operand. */
export function doubtRounded({ key, doubt }: Subject, holds: boolean): Verdict {
  return doubt(
    holds,
    () => `The number for ${quoteValue(key.name)} is too long to be exact. Give it as a string.`,
    "long",
  );
}

export function boundTest(subject: Subject, [operator, operand]: Bound, { typed, stored }: Conventions): ValueTest {
  const { key, doubt } = subject;
  const bound = parseOperand(operand, typed);
  const { kind: boundKind, number: boundNumber, rest: boundRest = 0, unit: boundUnit } = bound;
  const sign = operator === "lt" || operator === "lte" ? 1 : -1;
  const takesEqual = operator === "lte" || operator === "gte";
  const meets = (value: number, limit: number): boolean => (value === limit ? takesEqual : sign * value < sign * limit);
  // A year before 1000 has a leading zero, as a code has.
  const period = periodOf(/^0\d{3}$/.test(String(operand)) ? { ...bound, form: "year" } : bound);
  const edge = period?.[operator === "lt" || operator === "gte" ? 0 : 1];
  const hasOtherUnits = key.profile.units.size > (boundUnit && !key.profile.units.has(boundUnit) ? 0 : 1);
  const incomparable = (): string | undefined => incomparableWith(key, operand);
  const unconverted = (): string =>
    unitsNotice(key.name, key.profile) ?? `${boundUnit} is not converted to other units.`;
  return (column) => (code) => {
    const kind = column.kind(code);
    const number = column.number(code, stored);
    if (kind === DATE && edge !== undefined) return meets(number, edge) ? YES : NO;
    if (kind === boundKind) {
      const holds = number === boundNumber ? meets(column.rest(code), boundRest) : meets(number, boundNumber);
      if (number === boundNumber && isRounded(operand)) return doubtRounded(subject, holds);
      if (hasOtherUnits && ![boundUnit, ""].includes(column.unit(code))) return doubt(holds, unconverted, "units");
      return holds ? YES : NO;
    }
    if (boundKind === DATE && column.form(code) === "year")
      return meets(yearStart(number), edge ?? boundNumber) ? YES : NO;
    return kind === BLANK ? NO : doubt(false, incomparable);
  };
}
