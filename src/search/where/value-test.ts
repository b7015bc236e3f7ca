// Which values meet a condition on one key, and what the user is told about it.

import type { Key } from "../values/key.js";
import { BLANK, type Convention, DATE, TEXT } from "../values/kinds.js";
import { dateNotice, howRead, numberNotice } from "../values/notices.js";
import { parseValue, textOf } from "../values/parse.js";
import { quoteValue } from "../values/profile.js";
import { boundTest, type Conventions, incomparableWith } from "./bounds.js";
import type { KeyCondition, Operand } from "./condition.js";
import { equalityTest, exactTest, textsPresent } from "./equality.js";
import { doubtful, HOLDS, NO, type Subject, type ValueTest, YES } from "./verdict.js";

/** With `triesAllWays`, an answer is also doubtful if another decimal sign or order of day and month would change it. */
export function valueTest(subject: Subject, condition: KeyCondition, triesAllWays = false): ValueTest {
  const { key } = subject;
  if (condition.kind === "exists") return (column) => (code) => (column.kind(code) === BLANK ? NO : YES);
  key.tellIfMissing();
  if (condition.kind === "exactly") return exactTest(subject, condition.operands);

  const operands = condition.kind === "bounds" ? condition.bounds.map(([, operand]) => operand) : condition.operands;
  const make = (own: Subject, conventions: Conventions): ValueTest =>
    condition.kind === "bounds"
      ? allOf(condition.bounds.map((bound) => boundTest(own, bound, conventions)))
      : equalityTest(own, operands, conventions);
  const { convention } = key.ordering;
  const test = make(subject, { typed: convention, stored: convention });
  if (condition.kind === "bounds") for (const bound of operands) key.tell("bounds", () => incomparableWith(key, bound));
  else if (condition.isSuspect && isAbsentText(key, operands)) return suspect(subject, operands[0]);
  else if (key.holdsNames) return test;

  const ambiguous = operands.find((operand) => isAmbiguous(key, operand));
  key.tellOfGuesses();
  if (ambiguous !== undefined) key.tell("ambiguous", () => ambiguity(key, ambiguous));
  if (!triesAllWays) return test;
  const silent = { ...subject, doubt: doubtful };
  const others = otherWays(key, ambiguous !== undefined).map((conventions) => make(silent, conventions));
  const sentence = (): string | undefined =>
    ambiguous !== undefined
      ? ambiguity(key, ambiguous)
      : (numberNotice(key.name, key.profile) ?? dateNotice(key.name, key.profile));
  // A value that is typed as it is stored is equal in any reading.
  const isSameText = exactTest(silent, condition.kind === "eq" ? operands : []);
  return (column, values) => {
    const [taken, same, ...rest] = [test, isSameText, ...others].map((own) => own(column, values));
    return (code) => {
      const verdict = taken(code);
      const differs = rest.some((other) => (other(code) ^ verdict) & HOLDS);
      return differs && same(code) !== YES ? subject.doubt((verdict & HOLDS) > 0, sentence) : verdict;
    };
  };
}

function allOf(tests: ValueTest[]): ValueTest {
  return tests.reduce((first, second) => (column, values) => {
    const [a, b] = [first(column, values), second(column, values)];
    return (code) => a(code) & b(code);
  });
}

/** 2.125 is taken at its word unless some value has a comma where a decimal sign could be. */
function isAmbiguous({ profile }: Key, operand: Operand): boolean {
  const { kind, form } = parseValue(operand);
  if (form === "doubtfulDate") return profile.count(DATE) > 0;
  if (form !== "doubtfulNumber" || profile.count(kind) === 0) return false;
  return !/[.．]/.test(String(operand)) || profile.count("decimalComma") > 0;
}

function ambiguity({ name, profile }: Key, operand: Operand): string {
  const { kind } = parseValue(operand);
  const advice = kind === DATE ? "A date such as 2024-01-31" : "A number such as 2125 or 2.1250";
  return `The condition on ${quoteValue(name)} is ambiguous: ${quoteValue(operand)} ${howRead(kind, profile)}. ${advice} is not.`;
}

function otherWays({ profile }: Key, isAmbiguous: boolean): Conventions[] {
  const { convention, settled } = profile;
  const turned = (isOpen: (choice: keyof Convention) => boolean): Convention => ({
    decimalComma: convention.decimalComma !== isOpen("decimalComma"),
    monthFirst: convention.monthFirst !== isOpen("monthFirst"),
  });
  const stored = turned((choice) => !settled[choice]);
  const typed = turned(() => isAmbiguous);
  return [
    { typed, stored },
    { typed, stored: convention },
    { typed: convention, stored },
  ];
}

function isAbsentText(key: Key, operands: Operand[]): boolean {
  return parseValue(operands[0]).kind === TEXT && !textsPresent(key, operands).has(textOf(operands[0]));
}

function suspect({ key, doubt }: Subject, operand: Operand): ValueTest {
  const example = JSON.stringify({ or: [{ [key.name]: "a" }, { [key.name]: "b" }] });
  const sentence = (): string =>
    `No value of ${quoteValue(key.name)} is ${quoteValue(operand)}. All that follows the sign is one value. For a choice, write ${example}.`;
  key.tell("suspect", sentence);
  return () => () => doubt(false, sentence);
}
