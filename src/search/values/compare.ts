// Which values meet a condition.
import { rangeOf } from "../../coding/arrays.js";
import type { Column } from "../../segment/meta/column.js";
import type { Scalar } from "../../segment/meta/keys.js";
import type { Condition, Operator } from "./conditions.js";
import { yearStart } from "./dates.js";
import type { Key } from "./key.js";
import { dateNotice, incomparableNotice } from "./notices.js";
import { quoteValue } from "./profile.js";
import { readValue, textOf } from "./read-value.js";
import { DATE, NUMBER, type Reading, TEXT, takesOther } from "./reading.js";
import type { Readings } from "./readings.js";

/** Makes the test for one segment's codes. The column is read only if a text has to be compared. */
export type ValueTest = (readings: Readings, column: () => Column) => (code: number) => boolean;

/** The first and the last number or millisecond that an operand stands for. */
type Range = [first: number, last: number];

/** For `ne`, the test is that of `eq`. */
export function valueTest(key: Key, { operator, operands }: Condition): ValueTest {
  return operator === "eq" || operator === "ne" ? equalityTest(key, operands) : boundTest(key, operator, operands[0]);
}

/** An operand is read as the key's own values are. */
function readOperand({ call, name, profile, convention }: Key, operand: Scalar): Reading {
  const reading = readValue(operand);
  const isOnlyDoubt = reading.form === "doubtfulDate" && profile.count("doubtfulDate") === 0;
  const notice = isOnlyDoubt && profile.count(DATE) > 0 && dateNotice(name, profile, quoteValue(operand));
  if (notice) call.notify?.(notice);
  return takesOther(reading.form, convention) ? { ...reading, number: reading.other as number } : reading;
}

function periodOf({ kind, form, number, span = 0 }: Reading): Range | undefined {
  if (form === "year") return [yearStart(number), yearStart(number + 1) - 1];
  return kind === DATE ? [number, number + span] : undefined;
}

function boundTest(key: Key, operator: Operator, operand: Scalar): ValueTest {
  const { convention } = key;
  const bound = readOperand(key, operand);
  const notice = key.call.notify && incomparableNotice(key.name, key.profile, bound.kind, bound.form === "year");
  if (notice) key.call.notify?.(notice);
  const holds = (value: number, first: number, last: number): boolean => {
    if (operator === "lt") return value < first;
    return operator === "lte" ? value <= last : operator === "gt" ? value > last : value >= first;
  };
  const [first, last] = periodOf(bound) ?? [Number.NaN, Number.NaN];
  return (readings) => (code) => {
    const kind = readings.kind(code);
    const number = readings.number(code, convention);
    if (kind === DATE) return holds(number, first, last);
    if (kind === bound.kind) return holds(number, bound.number, bound.number);
    return readings.form(code) === "year" && holds(yearStart(number), first, last);
  };
}

interface Choice extends Reading {
  text: string;
  /** Whether a program gave it as a number. */
  isNumber: boolean;
}

function equalityTest(key: Key, operands: Scalar[]): ValueTest {
  const { convention, profile, call } = key;
  const byNumber = new Map<number, Choice[]>();
  const periods: Range[] = [];
  for (const operand of new Set(operands)) {
    call.budget.spend(1);
    const choice = { ...readOperand(key, operand), text: textOf(operand), isNumber: typeof operand === "number" };
    const period = periodOf(choice);
    if (period) periods.push(period);
    if (choice.kind === DATE || Number.isNaN(choice.number)) continue;
    if (!byNumber.has(choice.number)) byNumber.set(choice.number, []);
    byNumber.get(choice.number)?.push(choice);
  }
  const isInPeriod = periodTest(periods);
  const hasCodes = profile.count("code") > 0;
  return (readings, column) => {
    const equals = (code: number, choice: Choice): boolean => {
      const kind = readings.kind(code);
      if (kind >= TEXT) return choice.kind >= TEXT && textOf(column().value(code)) === choice.text;
      if (kind !== choice.kind) return false;
      if (kind !== NUMBER) return true;
      if (readings.form(code) === "code") return choice.isNumber || textOf(column().value(code)) === choice.text;
      // Where nothing is a code, month=03 still finds the number 3.
      if (choice.form === "code") return !hasCodes && typeof column().value(code) === "number";
      return !choice.unit || readings.unit(code) === "" || readings.unit(code) === choice.unit;
    };
    return (code) => {
      const number = readings.number(code, convention);
      if (readings.kind(code) === DATE) return isInPeriod(number);
      return byNumber.get(number)?.some((choice) => equals(code, choice)) ?? false;
    };
  };
}

function periodTest(periods: Range[]): (time: number) => boolean {
  periods.sort((a, b) => a[0] - b[0]);
  const firsts = Float64Array.from(periods, ([first]) => first);
  const reached = Float64Array.from(periods, ([, last]) => last);
  for (let at = 1; at < reached.length; at++) reached[at] = Math.max(reached[at], reached[at - 1]);
  return (time) => {
    const at = rangeOf(firsts, time);
    return at >= 0 && time <= reached[at];
  };
}
