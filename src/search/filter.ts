// Conditions on metadata. Values from CSV and from a command line are strings, so "1999" counts as a number here.
import type { Json, Metadata } from "../document.js";
import { ForewordError } from "../errors.js";

/** A value to compare metadata with. */
export type Scalar = string | number | boolean | null;

/** Bounds are numbers or ISO dates. A date without a time stands for its whole day, month or year. */
export interface Comparison {
  ne?: Scalar;
  lt?: number | string;
  lte?: number | string;
  gt?: number | string;
  gte?: number | string;
}

/**
 * Conditions on metadata, all of which must hold. As an object, each key has a value, a list of values to choose from,
 * or a comparison: `{ tag: "sea", year: { gte: 1990 } }`. As text, they read as on the command line:
 * `["tag=sea", "year>=1990"]`. A key may be a path, such as `author.name`.
 */
export type Where = { [key: string]: Scalar | Scalar[] | Comparison | undefined } | string | string[];

export type MetadataTest = (meta: Metadata | undefined) => boolean;

type Condition = [key: string, operator: string, operand: unknown];

const OPERATORS: Record<string, string> = { "=": "eq", "!=": "ne", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte" };
const NUMBER = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;
const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:?\d\d)?)?)?)?$/;

export function compileFilter(where: Where | undefined): MetadataTest | undefined {
  if (where === undefined) return undefined;
  const tests = conditionsOf(where).map(compileCondition);
  return tests.length > 0 ? (meta) => tests.every((test) => test(meta)) : undefined;
}

function badCondition(problem: string): ForewordError {
  return new ForewordError("BAD_OPTION", `The condition ${problem}.`);
}

function conditionsOf(where: Where): Condition[] {
  if (typeof where !== "object" || where === null) return [parseCondition(where)];
  if (Array.isArray(where)) return where.map(parseCondition);
  return Object.entries(where).flatMap(([key, value]): Condition[] => {
    const isComparison =
      typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
    const pairs: [string, unknown][] = isComparison ? Object.entries(value) : [["eq", value]];
    return pairs
      .filter(([, operand]) => operand !== undefined)
      .map(([operator, operand]) => [key, operator, operand instanceof Date ? operand.toJSON() : operand]);
  });
}

function parseCondition(text: unknown): Condition {
  const [, key, sign, operand] = (typeof text === "string" && /^(.+?)(!=|<=|>=|=|<|>)(.*)$/s.exec(text)) || [];
  if (key === undefined)
    throw badCondition(`"${text}" should read like key=value, key!=value, key<10 or key>=2020-01-31`);
  return [key.trim(), OPERATORS[sign], operand.trim()];
}

function compileCondition([key, operator, operand]: Condition): MetadataTest {
  if (operator === "eq" || operator === "ne") {
    const choices = [operand].flat();
    const isChosen = (value: Json): boolean => choices.some((choice) => equals(value, choice));
    return (meta) => valuesAt(meta, key).some(isChosen) === (operator === "eq");
  }
  if (!Object.values(OPERATORS).includes(operator)) throw badCondition(`on "${key}" has no operator "${operator}"`);
  const number = numberOf(operand);
  const period = periodOf(operand);
  if (number === undefined && !period)
    throw badCondition(`on "${key}" needs a number or an ISO date, not "${operand}"`);
  const holds = (value: number, first: number, last: number): boolean =>
    operator === "lt"
      ? value < first
      : operator === "lte"
        ? value <= last
        : operator === "gt"
          ? value > last
          : value >= first;
  return (meta) =>
    valuesAt(meta, key).some((value) => {
      const ownNumber = numberOf(value);
      if (number !== undefined && ownNumber !== undefined) return holds(ownNumber, number, number);
      const ownPeriod = periodOf(value);
      return period !== undefined && ownPeriod !== undefined && holds(ownPeriod[0], ...period);
    });
}

/** A list matches if any of its items does. */
function valuesAt(value: Json | undefined, key: string): Json[] {
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, key));
  if (typeof value !== "object" || value === null) return [];
  if (Object.hasOwn(value, key)) return [value[key]].flat();
  const dot = key.indexOf(".");
  return dot > 0 && Object.hasOwn(value, key.slice(0, dot))
    ? valuesAt(value[key.slice(0, dot)], key.slice(dot + 1))
    : [];
}

function equals(value: Json, wanted: unknown): boolean {
  if (typeof value === "object" && value !== null) return false;
  if (typeof value === "number" || typeof wanted === "number") return numberOf(value) === numberOf(wanted);
  // A year alone may as well be a code, so only a longer date stands for a period.
  const period = String(wanted).includes("-") ? periodOf(wanted) : undefined;
  const time = period && periodOf(value)?.[0];
  return period && time !== undefined ? time >= period[0] && time <= period[1] : String(value) === String(wanted);
}

function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && NUMBER.test(value) ? Number(value) : undefined;
}

/** The first and last millisecond of a date. A time without a zone is UTC, so that results do not depend on the machine. */
function periodOf(value: unknown): [number, number] | undefined {
  const [, year, month, day, time, zone = "Z"] = (typeof value !== "object" && DATE.exec(String(value))) || [];
  if (year === undefined) return undefined;
  const first = Date.parse(`${year}-${month ?? "01"}-${day ?? "01"}T${time ?? "00:00"}${zone}`);
  // Date.parse takes the 31st of any month.
  if (Number.isNaN(first) || (day && new Date(`${year}-${month}-${day}`).getUTCDate() !== Number(day)))
    return undefined;
  if (time) return [first, first];
  const next = new Date(first);
  if (day) next.setUTCDate(next.getUTCDate() + 1);
  else next.setUTCMonth(next.getUTCMonth() + (month ? 1 : 12));
  return [first, next.getTime() - 1];
}
