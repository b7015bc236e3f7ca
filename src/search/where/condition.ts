// The one form into which every way of writing `where` is brought.

import { foldKey } from "../../segment/parts/meta/keys.js";

export type Operand = string | number;
export type Bound = [operator: "lt" | "lte" | "gt" | "gte", operand: Operand];

export interface Equality {
  kind: "eq" | "exactly";
  key: string;
  /** To choose from. */
  operands: Operand[];
  /** Whether the one operand was typed as if it were more than a value, as in `id=a OR id=b`. */
  isSuspect?: boolean;
}

/** A list meets it if one of its items does. */
export type KeyCondition =
  Equality | { kind: "bounds"; key: string; bounds: Bound[] } | { kind: "exists"; key: string };

export type Condition = KeyCondition | { kind: "all" | "any"; parts: Condition[] } | { kind: "not"; part: Condition };

export function* keyConditionsOf(condition: Condition): Generator<KeyCondition> {
  if ("key" in condition) yield condition;
  else if (condition.kind === "not") yield* keyConditionsOf(condition.part);
  else for (const part of condition.parts) yield* keyConditionsOf(part);
}

/** Folded. Undefined if it names several keys. */
export function onlyKeyOf(condition: Condition): string | undefined {
  const [first, ...others] = new Set(Array.from(keyConditionsOf(condition), ({ key }) => foldKey(key)));
  return others.length === 0 ? first : undefined;
}
