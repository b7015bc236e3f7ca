// Reads what one key of `where` is given: a value, a list, or a comparison.

import { isPlainObject } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { warnOnce } from "../../base/warnings.js";
import { TEXT } from "../values/kinds.js";
import { isBlank, parseValue } from "../values/parse.js";
import { quoteValue } from "../values/profile.js";
import type { Bound, Condition, Equality, Operand } from "./condition.js";

const BOUNDS = ["lt", "lte", "gt", "gte"];
const OPERATORS = [...BOUNDS, "eq", "ne", "exactly", "exists"];

/** How a part of `where` is taken, which depends on where it stands. */
export interface Strictness {
  isRemoval: boolean;
  /** Whether what cannot be used is an error, rather than skipped. */
  refusesUnusable: boolean;
  isNegated: boolean;
  isInLogic?: boolean;
  isSuspect?: boolean;
}

/** `count` is called for each condition. */
export function keyConditions(key: string, value: unknown, strictness: Strictness, count: () => void): Condition[] {
  const hasOperators = typeof value === "object" && value !== null && !isList(value) && !(value instanceof Date);
  const pairs: [string, unknown][] = hasOperators ? Object.entries(value) : [["eq", value]];
  const filled = pairs.filter(([, operand]) => operand !== undefined);
  if (filled.length < Math.max(1, pairs.length)) unusable(key, value, strictness);
  const conditions: Condition[] = [];
  const bounds: Bound[] = [];
  for (const [operator, operand] of filled) {
    count();
    if (strictness.refusesUnusable && Number.isNaN(operand)) throw lacksValue(key);
    if (BOUNDS.includes(operator)) bounds.push([operator as Bound[0], boundOf(key, operand)]);
    else if (operator === "exists") conditions.push(existence(key, operand));
    else if (operator === "eq" || operator === "exactly")
      conditions.push(choice(operator, key, operand, strictness, count));
    else if (operator === "ne") {
      conditions.push({
        kind: "not",
        part: choice("eq", key, operand, { ...strictness, isNegated: !strictness.isNegated }, count),
      });
    } else throw badCondition(`on ${quoteValue(key)} has no operator ${quoteValue(operator)}`);
  }
  return bounds.length > 0 ? [{ kind: "bounds", key, bounds }, ...conditions] : conditions;
}

function choice(
  kind: Equality["kind"],
  key: string,
  given: unknown,
  strictness: Strictness,
  count: () => void,
): Condition {
  const items: unknown[] = isList(given) ? [...given].flat() : [given];
  const operands: Operand[] = [];
  const parts: Condition[] = items.includes(null) ? [existence(key, false)] : [];
  for (const item of items) {
    if (item === null) continue;
    if (isValue(item)) operands.push(operandOf(item));
    else if (kind === "eq" && isComparison(item) && Object.values(item).some((own) => own !== undefined)) {
      parts.push({ kind: "all", parts: keyConditions(key, item, strictness, count) });
    } else unusable(key, item, strictness);
  }
  // An empty variable, or an empty list of what to keep, would remove everything.
  const isEmpty = parts.length === 0 && (kind === "eq" ? operands.every(isBlank) : operands.length === 0);
  if (isEmpty && strictness.isRemoval && strictness.isNegated) throw lacksValue(key);
  if (operands.length > 0 || parts.length === 0) parts.push({ kind, key, operands, isSuspect: strictness.isSuspect });
  return parts.length === 1 ? parts[0] : { kind: "any", parts };
}

function existence(key: string, exists: unknown): Condition {
  if (typeof exists !== "boolean") throw badCondition(`on ${quoteValue(key)} needs exists to be true or false`);
  return exists ? { kind: "exists", key } : { kind: "not", part: { kind: "exists", key } };
}

export function boundOf(key: string, given: unknown): Operand {
  const bound = typeof given === "number" ? given : operandOf(given);
  if (parseValue(bound).kind < TEXT) return bound;
  throw badCondition(`on ${quoteValue(key)} needs a number or a date, not ${quoteValue(given)}`);
}

function operandOf(value: unknown): Operand {
  if (value instanceof Date) return String(value.toJSON());
  return typeof value === "number" ? value : String(value);
}

/** An object counts if it says what its text is, as a database's id does. */
export function isValue(value: unknown): boolean {
  if (typeof value === "number" || value instanceof Date) return !Number.isNaN(Number(value));
  if (typeof value !== "object") return ["string", "boolean", "bigint"].includes(typeof value);
  if (value === null) return true;
  return !(isPlainObject(value) || isList(value) || value instanceof RegExp || String(value).startsWith("[object "));
}

export function isComparison(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && Object.keys(value).every((name) => OPERATORS.includes(name));
}

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

/** A form's empty boxes are meant to be skipped, but a RegExp or a Map is not. */
function unusable(key: string, value: unknown, { refusesUnusable }: Strictness): void {
  if (refusesUnusable) throw lacksValue(key);
  if (value === undefined || isComparison(value)) return;
  warnOnce(
    `condition ${key}`,
    `The condition on ${quoteValue(key)} is ignored, or a part of it is. Give a value, a list or bounds.`,
  );
}

function lacksValue(key: string): ForewordError {
  return badCondition(`on ${quoteValue(key)} lacks a value`);
}

export function badCondition(problem: string): ForewordError {
  return new ForewordError("BAD_OPTION", `The condition ${problem}.`);
}
