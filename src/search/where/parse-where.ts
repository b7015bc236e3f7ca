// Reads `where`, as an object, as text or as JSON. A search skips a condition without a value, as a form's empty boxes
// need. Inside `or` and `not`, and for a removal, that could match far too much, so there it is an error.

import { Budget, overLimit } from "../../base/budget.js";
import { isPlainObject } from "../../base/document.js";
import { warnOnce } from "../../base/warnings.js";
import type { KeyReader } from "../values/key.js";
import { quoteValue } from "../values/profile.js";
import type { Condition } from "./condition.js";
import { badCondition, isComparison, isValue, keyConditions, type Strictness } from "./parse-comparison.js";

export const MOST_DEPTH = 1024;
const TEXT_CONDITION = /^(.+?)(!=|<=|>=|=|<|>)(.*)$/s;
const OPERATORS: Record<string, string> = { "=": "eq", "!=": "ne", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte" };
/** A sign too many, quotes that the shell left, or a further condition. */
const MORE_THAN_A_VALUE = /^[=<>]|^(["']).*\1$|\s(OR|AND)\s|([\s,|]|&&)[\w.]+\s*!?[=<>]/s;
/** A list, a wildcard or an unset variable. After `!=` it would match everything. */
const LIKELY_SLIP = /[,|*$]|^undefined$/;

/** The conditions that must all hold. */
export function parseWhere(reader: KeyReader, where: unknown, purpose: "search" | "removal" = "search"): Condition[] {
  if (where === undefined) return [];
  const isRemoval = purpose === "removal";
  return new Parser(reader).parse(where, { isRemoval, refusesUnusable: isRemoval, isNegated: false }, 0);
}

class Parser {
  /** The conditions are counted as they are read, so that too many are refused quickly. */
  private readonly allowance = new Budget();

  constructor(private readonly reader: KeyReader) {}

  parse(where: unknown, strictness: Strictness, depth: number): Condition[] {
    if (depth > MOST_DEPTH) throw overLimit("has conditions that are nested too deeply");
    if (typeof where !== "object" || where === null) return this.parseText(where, strictness, depth);
    const conditions: Condition[] = [];
    if (Array.isArray(where)) for (const part of where) conditions.push(...this.parse(part, strictness, depth + 1));
    else {
      for (const [key, value] of Object.entries(where)) {
        const isLogic = (key === "or" || key === "not") && !this.isOwnKey(key, value, strictness);
        conditions.push(
          ...(isLogic ? [this.parseLogic(key, value, strictness, depth)] : this.onKey(key, value, strictness)),
        );
      }
    }
    if (conditions.length > 0) return conditions;
    if (strictness.isInLogic) throw badCondition('inside "or" or "not" is empty');
    if (!Array.isArray(where) && !isPlainObject(where)) {
      if (strictness.refusesUnusable) throw badCondition("must be a plain object, a string or a list");
      warnOnce("where", "where is ignored. Give a plain object, a string or a list.");
    }
    return conditions;
  }

  private parseLogic(key: "or" | "not", value: unknown, outer: Strictness, depth: number): Condition {
    const strictness = {
      ...outer,
      refusesUnusable: true,
      isInLogic: true,
      isNegated: outer.isNegated !== (key === "not"),
    };
    if (key === "not") return { kind: "not", part: { kind: "all", parts: this.parse(value, strictness, depth + 1) } };
    if (!Array.isArray(value) || value.length === 0) throw badCondition('"or" takes a list of one condition or more');
    const parts: Condition[] = [];
    for (const part of value) parts.push({ kind: "all", parts: this.parse(part, strictness, depth + 1) });
    return { kind: "any", parts };
  }

  /** Documents may have keys named `or` and `not` too. */
  private isOwnKey(key: string, value: unknown, { isInLogic }: Strictness): boolean {
    if (value === undefined) return true;
    const items = value instanceof Set ? [...value] : [value].flat();
    if (!items.every((item) => isValue(item) || isComparison(item))) return false;
    const spellsCondition = items.some((item) => typeof item === "string" && /^\s*[{[]|.[=<>]/s.test(item));
    // Were documents to decide this, adding one could change what a condition allows.
    if (isInLogic) return !spellsCondition && this.hasKey(key);
    // These would match every document without the key.
    const isEmpty = items.some((item) => item === null || (isPlainObject(item) && Object.keys(item).length === 0));
    return !(spellsCondition || isEmpty) || this.hasKey(key);
  }

  private parseText(text: unknown, strictness: Strictness, depth: number): Condition[] {
    const [, spaced, sign, rest] = (typeof text === "string" && TEXT_CONDITION.exec(text)) || [];
    const key = spaced?.trim();
    if (typeof text === "string" && /^\s*[{[]/.test(text)) {
      const json = parseJson(text);
      if (!(json instanceof SyntaxError)) return this.parse(json, strictness, depth + 1);
      // A key may begin with a bracket too.
      const isKey = key !== undefined && (!/["':]/.test(key) || this.hasKey(key));
      if (!isKey) throw badCondition(`${quoteValue(text)} is not valid JSON: ${json.message}`);
    }
    if (key === undefined) {
      throw badCondition(`${quoteValue(text)} should read like key=value, key!=value, key<10 or key>=2020-01-31`);
    }
    const operand = rest.trim();
    if (operand === "" && strictness.isRemoval) throw badCondition(`on ${quoteValue(key)} lacks a value`);
    const isSuspect = MORE_THAN_A_VALUE.test(operand) || (sign === "!=" && LIKELY_SLIP.test(operand));
    const value = operand === "null" && /^!?=$/.test(sign) ? [null, operand] : operand;
    return this.onKey(key, { [OPERATORS[sign]]: value }, { ...strictness, isSuspect });
  }

  private onKey(key: string, value: unknown, strictness: Strictness): Condition[] {
    return keyConditions(key, value, strictness, () => this.allowance.count("conditions"));
  }

  private hasKey(name: string): boolean {
    return !this.reader.key(name).profile.isEmpty;
  }
}

function parseJson(text: string): unknown {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    return error;
  }
  // Of two equal keys JSON keeps the last, and the lost condition would widen the match.
  const open: Set<string>[] = [];
  for (const [token, name] of text.matchAll(/("(?:[^"\\]|\\.)*")\s*:|"(?:[^"\\]|\\.)*"|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (open.at(-1)?.has(name)) throw badCondition(`has the key ${name} twice; put the two in a list`);
    else if (name) open.at(-1)?.add(name);
  }
  return json;
}
