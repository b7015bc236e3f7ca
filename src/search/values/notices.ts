// What a user should be told about a key, so that no document is passed over in silence.
import { counted } from "../../base/format-number.js";
import { warnOnce } from "../../base/warnings.js";
import type { Snapshot } from "../../reader/snapshot.js";
import type { ValueTable } from "../../segment/parts/meta/column.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import { type Profile, quoteValue } from "./profile.js";
import { textOf } from "./read-value.js";
import { BLANK, DATE, NUMBER } from "./reading.js";
import { surveyKeys } from "./survey.js";

const MOST_NAMES = 8;
const KIND_NAMES = ["a number", "a date", "a time of day"];

/** `sentence` may take work, and may find that there is nothing to say. */
export type Notify = (topic: string, sentence: () => string | undefined) => void;

/** For one call. Without a listener, each topic is a process warning, once. */
export function notifying(listener: ((message: string) => void) | undefined): Notify {
  if (!listener) return warnOnce;
  const told = new Set<string>();
  return (_, sentence) => {
    const message = sentence();
    if (message === undefined || told.has(message)) return;
    told.add(message);
    listener(message);
  };
}

export function missingKey(snapshot: Snapshot, key: string): string {
  const others = surveyKeys(snapshot).slice(0, MOST_NAMES);
  const hint = others.length > 0 ? ` The keys include ${others.map((other) => quoteValue(other.key)).join(", ")}.` : "";
  return `No document has the key ${quoteValue(key)}.${hint}`;
}

export function numberNotice(key: string, profile: Profile): string | undefined {
  const doubtful = profile.example("doubtfulNumber");
  const [point, comma] = [profile.example("decimalPoint"), profile.example("decimalComma")];
  if (doubtful === undefined || !point !== !comma) return undefined;
  const cause = point
    ? `some have a decimal point (${point}) and some a decimal comma (${comma})`
    : "none shows whether the decimal sign is a point or a comma";
  const sign = profile.convention.decimalComma ? "comma" : "point";
  return `The numbers of ${quoteValue(key)} are ambiguous: ${cause}. ${doubtful} is read with a ${sign} as the decimal sign.`;
}

/** `doubtful` is a date, in quotes, that can be read both ways. */
export function dateNotice(key: string, profile: Profile, doubtful: string | undefined): string | undefined {
  const [day, month] = [profile.example("dayFirst"), profile.example("monthFirst")];
  if (doubtful === undefined || !day !== !month) return undefined;
  const cause = day
    ? `some have the day first (${day}) and some the month (${month})`
    : "none shows whether the day or the month comes first";
  const first = profile.convention.monthFirst ? "month" : "day";
  return `The dates of ${quoteValue(key)} are ambiguous: ${cause}. ${doubtful} is read with the ${first} first.`;
}

export function unitsNotice(key: string, { units }: Profile): string | undefined {
  if (units.size < 2) return undefined;
  const names = [...units].sort().slice(0, MOST_NAMES).join(", ");
  return `The values of ${quoteValue(key)} have different units (${names}), which are not converted.`;
}

/** For a bound of the kind `wanted`. A year counts as a number and as a date. */
export function incomparableNotice(key: string, profile: Profile, wanted: number, isYear: boolean): string | undefined {
  let count = 0;
  let example: string | undefined;
  for (let kind = 0; kind < BLANK; kind++) {
    if (kind === wanted || (isYear && kind === DATE)) continue;
    const years = wanted === DATE && kind === NUMBER ? profile.count("year") : 0;
    count += profile.count(kind) - years;
    if (years === 0) example ??= profile.example(kind);
  }
  if (count === 0) return undefined;
  const values = `${counted(count, "value")} of ${quoteValue(key)}${example ? `, such as ${example},` : ""}`;
  return `${values} cannot be compared with ${KIND_NAMES[wanted]}, and so cannot match.`;
}

/** If no table has the text `wanted`, but one has it in another case. */
export function caseNotice(key: string, wanted: Scalar, tables: ValueTable[]): string | undefined {
  const text = textOf(wanted);
  const lower = text.toLowerCase();
  let near: string | undefined;
  for (const values of tables) {
    for (let code = 1; code < values.size; code++) {
      const own = textOf(values.at(code));
      if (own === text) return undefined;
      if (own.toLowerCase() === lower) near ??= own;
    }
  }
  return near && `No value of ${quoteValue(key)} is ${quoteValue(text)}, since case counts. Try ${quoteValue(near)}.`;
}
