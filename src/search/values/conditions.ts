// The two ways to write `where`, brought into one form.

import { isPlainObject } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { warnOnce } from "../../base/warnings.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import { quoteValue } from "./profile.js";
import { readValue } from "./read-value.js";
import { TEXT } from "./reading.js";

/** Bounds are numbers, dates or times of day. A date without a time stands for its whole day, month or year. */
export interface Comparison {
  ne?: Scalar | Date | readonly (Scalar | Date)[];
  lt?: number | string | Date;
  lte?: number | string | Date;
  gt?: number | string | Date;
  gte?: number | string | Date;
}

/**
 * Conditions on metadata, all of which must hold. As an object, each key has a value, a list of values to choose from,
 * or a comparison: `{ tag: "sea", year: { gte: 1990 } }`. As text, they read as on the command line:
 * `["tag=sea", "year>=1990"]`. A list may mix both. A key may be a path, such as `author.name`.
 */
export type Where = Conditions | readonly Conditions[];

type Conditions = { [key: string]: Comparison["ne"] | ReadonlySet<Scalar | Date> | Comparison } | string;

const OPERATORS = { "=": "eq", "!=": "ne", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte" } as const;

export type Operator = (typeof OPERATORS)[keyof typeof OPERATORS];

export interface Condition {
  key: string;
  operator: Operator;
  /** The values to choose from, or the one bound. */
  operands: Scalar[];
}

/** `onEmpty` hears of each key that is given without anything to compare it with, and so sets no condition. */
export function conditionsOf(where: Where | undefined, onEmpty = warnIfOdd): Condition[] {
  if (where === undefined) return [];
  if (typeof where !== "object" || where === null) return [parseCondition(where)];
  if (Array.isArray(where)) return where.flatMap((part) => conditionsOf(part ?? null, onEmpty));
  return Object.entries(where).flatMap(([key, given]) => {
    const value = given instanceof Set ? [...given] : given;
    const isComparison =
      typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
    const pairs: [string, unknown][] = isComparison ? Object.entries(value) : [["eq", value]];
    const filled = pairs.filter(([, operand]) => operand !== undefined);
    if (filled.length < Math.max(1, pairs.length)) onEmpty(key, value);
    return filled.map((pair) => conditionOf(key, ...pair));
  });
}

/** A form's empty boxes are meant to be skipped, but a RegExp or a Map is not. */
function warnIfOdd(key: string, value: unknown): void {
  if (value === undefined || isPlainObject(value)) return;
  warnOnce(`condition ${key}`, `The condition on ${quoteValue(key)} is ignored. Give a value, a list or bounds.`);
}

function parseCondition(text: unknown): Condition {
  const [, key, sign, operand] = (typeof text === "string" && /^(.+?)(!=|<=|>=|=|<|>)(.*)$/s.exec(text)) || [];
  if (key === undefined) {
    throw badCondition(`${quoteValue(text)} should read like key=value, key!=value, key<10 or key>=2020-01-31`);
  }
  return conditionOf(key.trim(), OPERATORS[sign as keyof typeof OPERATORS], operand.trim());
}

function conditionOf(key: string, name: string, operand: unknown): Condition {
  const operator = Object.values(OPERATORS).find((known) => known === name);
  if (!operator) throw badCondition(`on ${quoteValue(key)} has no operator ${quoteValue(name)}`);
  if (operator === "eq" || operator === "ne") return { key, operator, operands: [operand].flat().map(scalarOf) };
  const bound = scalarOf(operand);
  if (readValue(bound).kind < TEXT) return { key, operator, operands: [bound] };
  throw badCondition(`on ${quoteValue(key)} needs a number or a date, not ${quoteValue(operand)}`);
}

function scalarOf(operand: unknown): Scalar {
  if (operand instanceof Date) return operand.toJSON();
  return typeof operand === "number" ? operand : String(operand);
}

function badCondition(problem: string): ForewordError {
  return new ForewordError("BAD_OPTION", `The condition ${problem}.`);
}
