import { FILE_FOLDER } from "../../base/file-facts.js";
import { rangeOf } from "../../coding/arrays.js";
import { foldKey } from "../../segment/parts/meta/keys.js";
import type { Key } from "../values/key.js";
import { BLANK, DATE, NUMBER, type ParsedValue, TEXT } from "../values/kinds.js";
import { unitsNotice } from "../values/notices.js";
import { halfWidth, parseValue, textOf } from "../values/parse.js";
import type { ParsedColumn, Values } from "../values/parsed-column.js";
import { isCommon, liveCounts, quoteValue } from "../values/profile.js";
import { type Conventions, doubtRounded, isRounded, type Period, parseOperand, periodOf } from "./bounds.js";
import type { Operand } from "./condition.js";
import { NO, type Subject, type ValueTest, type Verdict, YES } from "./verdict.js";

/** A number in this form may as well be a version or a telephone number. */
const BARE_NUMBER = /^[-+]?[\d.]+$/;
const AS_PARSED = { decimalComma: false, monthFirst: false };

interface Choice extends ParsedValue {
  operand: Operand;
  text: string;
}

export function exactTest(subject: Subject, operands: Operand[]): ValueTest {
  const texts = new Set(operands.map(String));
  const numbers = new Set(Array.from(texts, (text) => parseValue(text).number));
  const rounded = new Set(operands.filter(isRounded));
  return (column, values) => (code) => {
    const number = column.number(code, AS_PARSED);
    const holds = numbers.has(number) && texts.has(String(values.at(code)));
    if (rounded.has(number)) return doubtRounded(subject, holds);
    return holds ? YES : NO;
  };
}

export function equalityTest(subject: Subject, operands: Operand[], { typed, stored }: Conventions): ValueTest {
  const { key, doubt } = subject;
  const { profile, holdsNames } = key;
  const byNumber = new Map<number, Choice[]>();
  const periods: Period[] = [];
  const years: Period[] = [];
  for (const operand of new Set(operands)) {
    key.reader.budget.spend(1);
    const choice = { ...parseOperand(operand, typed), operand, text: textOf(operand) };
    const period = holdsNames ? undefined : periodOf(choice);
    if (period) (choice.form === "year" && profile.count("year") > 0 ? years : periods).push(period);
    if (!byNumber.has(choice.number)) byNumber.set(choice.number, []);
    byNumber.get(choice.number)?.push(choice);
  }
  const [isInPeriod, isInYear] = [periodTest(periods), periodTest(years)];
  // Where years are common among the dates, 2024 means those, and not the days of that year.
  const takesDays = !isCommon(profile.count("year"), profile.count("year") + profile.count(DATE));
  const yearsAndDates = (): string =>
    `${quoteValue(key.name)} has years and dates, and a year ${takesDays ? "matches" : "does not match"} its days.`;
  const equals = valueEquality(subject, operands);
  const test: ValueTest = (column, values) => (code) => {
    const number = column.number(code, stored);
    const isDate = column.kind(code) === DATE;
    if (isDate && isInPeriod(number)) return YES;
    let verdict = isDate && isInYear(number) ? doubt(takesDays, yearsAndDates, "years") : NO;
    const choices = byNumber.get(number);
    if (choices) for (const choice of choices) verdict |= equals(column, values, code, choice);
    return verdict;
  };
  return foldKey(key.name) === FILE_FOLDER ? orBelow(subject, operands.map(textOf), test) : test;
}

/** For a value and a choice whose numbers are the same. */
function valueEquality(
  subject: Subject,
  operands: Operand[],
): (column: ParsedColumn, values: Values, code: number, choice: Choice) => Verdict {
  const { key, doubt } = subject;
  const { name, profile, holdsNames } = key;
  let present: Set<string> | undefined;
  const alike = (stored: unknown, { operand }: Choice, isTold: boolean): Verdict => {
    const advice = `To tell them apart, use ${JSON.stringify({ [name]: { exactly: String(operand).slice(0, 80) } })}.`;
    const sentence = `For ${quoteValue(name)}, ${quoteValue(operand)} also matches ${quoteValue(stored)}. ${advice}`;
    return doubt(true, () => sentence, isTold ? "alike" : undefined);
  };
  const equalText = (stored: unknown, text: string, choice: Choice): Verdict => {
    if (text === choice.text)
      return holdsNames && String(stored) !== String(choice.operand) ? alike(stored, choice, false) : YES;
    if (text.toLowerCase() !== choice.text.toLowerCase()) return NO;
    present ??= textsPresent(key, operands);
    if (present.has(choice.text)) return NO;
    const sentence = `No value of ${quoteValue(name)} is ${quoteValue(choice.text)}, since case counts. Try ${quoteValue(text)}.`;
    return doubt(false, () => sentence, "case");
  };
  const equalNumber = (text: string, isString: boolean, isCode: boolean, choice: Choice): Verdict => {
    const isNumber = typeof choice.operand === "number";
    if (isRounded(choice.operand)) return doubtRounded(subject, true);
    const wanted = halfWidth(choice.text);
    if (text === wanted) return YES;
    if (isCode) return isNumber ? alike(text, choice, true) : NO;
    // Where nothing is a code, month=03 still finds the number 3.
    if (choice.form === "code")
      return /^0\d+$/.test(wanted) && !isString && profile.count("code") === 0 ? alike(text, choice, true) : NO;
    return BARE_NUMBER.test(text) && BARE_NUMBER.test(wanted) ? alike(text, choice, !isNumber) : YES;
  };
  return (column, values, code, choice) => {
    const kind = column.kind(code);
    const isString = column.isString(code);
    if (kind !== choice.kind) return NO;
    if (kind >= TEXT || (holdsNames && isString)) return equalText(values.at(code), textOf(values.at(code)), choice);
    if (kind !== NUMBER) return column.rest(code) === (choice.rest ?? 0) ? YES : NO;
    const unit = column.unit(code);
    if (unit && choice.unit && unit !== choice.unit) return NO;
    const text = isString ? halfWidth(textOf(values.at(code))) : String(choice.number);
    const verdict = equalNumber(text, isString, column.form(code) === "code", choice);
    const isAnyUnit = verdict === YES && unit !== "" && !choice.unit && profile.units.size > 1;
    return isAnyUnit ? doubt(true, () => unitsNotice(name, profile)) : verdict;
  };
}

/** Those of the operands that are text, and that some document has. */
export function textsPresent(key: Key, operands: Operand[]): Set<string> {
  const hashes = new Set(operands.map((operand) => parseValue(operand).number));
  const present = new Set<string>();
  for (const live of key.reader.snapshot.segments) {
    const { column } = key.in(live);
    const values = key.in(live).fewValues(column);
    key.reader.budget.spend(column.cells.codes.length);
    liveCounts(live, column.cells).forEach((count, code) => {
      if (count > 0 && hashes.has(column.number(code, AS_PARSED))) present.add(textOf(values.at(code)));
    });
  }
  return present;
}

/** A folder that is named with a closing slash stands for all that lies below it too. */
function orBelow({ doubt, isNegated }: Subject, folders: string[], test: ValueTest): ValueTest {
  if (!isNegated && !folders.some((folder) => folder.endsWith("/"))) return test;
  return (column, values) => {
    const equals = test(column, values);
    return (code) => {
      if (column.kind(code) === BLANK) return equals(code);
      const own = `${textOf(values.at(code))}/`;
      if (folders.some((folder) => folder.endsWith("/") && own.startsWith(folder))) return YES;
      const above = isNegated && folders.find((folder) => own.startsWith(`${folder}/`));
      if (!above) return equals(code);
      const sentence = `To spare the folders inside ${quoteValue(above)} too, end it with a slash.`;
      return equals(code) | doubt(false, () => sentence);
    };
  };
}

function periodTest(periods: Period[]): (time: number) => boolean {
  periods.sort((a, b) => a[0] - b[0]);
  const firsts = Float64Array.from(periods, ([first]) => first);
  const reached = Float64Array.from(periods, ([, last]) => last);
  for (let at = 1; at < reached.length; at++) reached[at] = Math.max(reached[at], reached[at - 1]);
  return (time) => {
    const at = rangeOf(firsts, time);
    return at >= 0 && time <= reached[at];
  };
}
