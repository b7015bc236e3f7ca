// A condition's answer has three bits: whether it holds as it was read, whether it holds however the doubtful things in
// it are read, and whether it holds in some reading. A search goes by the first. A removal wants the other two to agree.
// "And" and "or" are the bitwise operators.

import type { Key } from "../values/key.js";
import type { ParsedColumn, Values } from "../values/parsed-column.js";

export type Verdict = number;

export const HOLDS = 1;
const SURELY = 2;
const POSSIBLY = 4;
export const NO: Verdict = 0;
export const YES: Verdict = HOLDS | SURELY | POSSIBLY;

export function doubtful(holds: boolean): Verdict {
  return POSSIBLY | Number(holds);
}

export function isDoubtful(verdict: Verdict): boolean {
  return (verdict & (SURELY | POSSIBLY)) === POSSIBLY;
}

export function negated(verdict: Verdict): Verdict {
  return verdict ^ (isDoubtful(verdict) ? HOLDS : YES);
}

/** Makes the test for one segment's codes. A stored value is read only if its text has to be compared. */
export type ValueTest = (column: ParsedColumn, values: Values) => (code: number) => Verdict;

/** What a test is made for. */
export interface Subject {
  key: Key;
  isNegated: boolean;
  /** Gives the verdict for an answer that rests on a guess. With a `topic`, a search gets the sentence as a notice. */
  doubt(holds: boolean, sentence: () => string | undefined, topic?: string): Verdict;
}
