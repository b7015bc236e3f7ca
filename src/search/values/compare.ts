// Which values meet a condition.

import { FILE_FOLDER } from "../../base/file-facts.js";
import { rangeOf } from "../../coding/arrays.js";
import type { ValueTable } from "../../segment/parts/meta/column.js";
import { foldKey, type Scalar } from "../../segment/parts/meta/keys.js";
import type { Condition, Operator } from "./conditions.js";
import { yearStart } from "./dates.js";
import type { Key } from "./key.js";
import { caseNotice, dateNotice, incomparableNotice } from "./notices.js";
import { quoteValue } from "./profile.js";
import { readValue, textOf } from "./read-value.js";
import { BLANK, DATE, NUMBER, type Reading, TEXT, takesOther } from "./reading.js";
import type { Readings } from "./readings.js";

const MOST_VALUES_TO_EXPLAIN = 5000;

/** Makes the test for one segment's codes. A value is read only if a text has to be compared. */
export type ValueTest = (readings: Readings, values: Pick<ValueTable, "at">) => (code: number) => boolean;

/** The first and the last number or millisecond that an operand stands for. */
type Range = [first: number, last: number];

/** For `ne`, the test is that of `eq`. */
export function valueTest(key: Key, { operator, operands }: Condition): ValueTest {
  if (operator !== "eq" && operator !== "ne") return boundTest(key, operator, operands[0]);
  const equality = equalityTest(key, operands);
  const trees = foldKey(key.name) === FILE_FOLDER ? operands.map(textOf).filter((folder) => folder.endsWith("/")) : [];
  return trees.length === 0 ? equality : orWithin(equality, trees);
}

/** A folder that is named with a closing slash stands for all that lies below it too. */
function orWithin(test: ValueTest, trees: string[]): ValueTest {
  return (readings, values) => {
    const holds = test(readings, values);
    const isWithin = (folder: string): boolean => trees.some((tree) => `${folder}/`.startsWith(tree));
    return (code) => holds(code) || (readings.kind(code) !== BLANK && isWithin(textOf(values.at(code))));
  };
}

/** For a condition that nothing has met. Keys with many different values are not looked through. */
export function explainNoMatch(key: Key, { operator, operands }: Condition): void {
  if (operator !== "eq" || operands.length !== 1 || readValue(operands[0]).kind !== TEXT) return;
  key.tell("case", () => {
    const parts = key.call.snapshot.segments.map((live) => key.in(live));
    if (parts.reduce((sum, { readings }) => sum + readings.cells.size, 0) > MOST_VALUES_TO_EXPLAIN) return undefined;
    return caseNotice(
      key.name,
      operands[0],
      parts.map(({ values }) => values),
    );
  });
}

/** An operand is read as the key's own values are. */
function readOperand(key: Key, operand: Scalar): Reading {
  const { name, profile, convention } = key;
  const reading = readValue(operand);
  const isOnlyDoubt = reading.form === "doubtfulDate" && profile.count("doubtfulDate") === 0;
  if (isOnlyDoubt && profile.count(DATE) > 0) key.tell("dates", () => dateNotice(name, profile, quoteValue(operand)));
  return takesOther(reading.form, convention) ? { ...reading, number: reading.other as number } : reading;
}

function periodOf({ kind, form, number, span = 0 }: Reading): Range | undefined {
  if (form === "year") return [yearStart(number), yearStart(number + 1) - 1];
  return kind === DATE ? [number, number + span] : undefined;
}

function boundTest(key: Key, operator: Operator, operand: Scalar): ValueTest {
  const { convention } = key;
  const bound = readOperand(key, operand);
  key.tell("bounds", () => incomparableNotice(key.name, key.profile, bound.kind, bound.form === "year"));
  const sign = operator === "lt" || operator === "lte" ? 1 : -1;
  const takesEqual = operator === "lte" || operator === "gte";
  const holds = (value: number, limit: number): boolean => (value === limit ? takesEqual : sign * value < sign * limit);
  // A year before 1000 has a leading zero, as a code has.
  const period = periodOf(/^0\d{3}$/.test(String(operand)) ? { ...bound, form: "year" } : bound);
  const time = period?.[operator === "lt" || operator === "gte" ? 0 : 1] ?? Number.NaN;
  const { kind: boundKind, number: boundNumber } = bound;
  return (readings) => (code) => {
    const kind = readings.kind(code);
    const number = readings.number(code, convention);
    if (kind === DATE) return holds(number, time);
    if (kind === boundKind) return holds(number, boundNumber);
    return readings.form(code) === "year" && holds(yearStart(number), time);
  };
}

interface Choice extends Reading {
  text: string;
  /** Whether a program gave it as a number. */
  isNumber: boolean;
}

function equalityTest(key: Key, operands: Scalar[]): ValueTest {
  const { convention, profile, call, holdsNames } = key;
  const byNumber = new Map<number, Choice[]>();
  const periods: Range[] = [];
  for (const operand of new Set(operands)) {
    call.budget.spend(1);
    const choice = { ...readOperand(key, operand), text: textOf(operand), isNumber: typeof operand === "number" };
    // Where some values are years or look like them, 2024 means those, and not the days of that year.
    const period = holdsNames || (choice.form === "year" && profile.count("year") > 0) ? undefined : periodOf(choice);
    if (period) periods.push(period);
    if (Number.isNaN(choice.number)) continue;
    if (!byNumber.has(choice.number)) byNumber.set(choice.number, []);
    byNumber.get(choice.number)?.push(choice);
  }
  const isInPeriod = periodTest(periods);
  const hasCodes = profile.count("code") > 0;
  return (readings, values) => {
    const equals = (code: number, choice: Choice): boolean => {
      const kind = readings.kind(code);
      if (kind >= TEXT) return choice.kind >= TEXT && textOf(values.at(code)) === choice.text;
      if (kind !== choice.kind) return false;
      if (holdsNames && typeof values.at(code) === "string") return textOf(values.at(code)) === choice.text;
      if (kind !== NUMBER) return true;
      if (readings.form(code) === "code") return choice.isNumber || textOf(values.at(code)) === choice.text;
      // Where nothing is a code, month=03 still finds the number 3.
      if (choice.form === "code") return !hasCodes && typeof values.at(code) === "number";
      return !choice.unit || readings.unit(code) === "" || readings.unit(code) === choice.unit;
    };
    return (code) => {
      const number = readings.number(code, convention);
      if (readings.kind(code) === DATE && !holdsNames) return isInPeriod(number);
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
