// What a user should be told about a key, so that no document is passed over in silence.
import { counted } from "../../base/format-number.js";
import { warnOnce } from "../../base/warnings.js";
import type { Snapshot } from "../../reader/snapshot.js";
import { BLANK, DATE, NUMBER } from "./kinds.js";
import { type Profile, quoteValue } from "./profile.js";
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
  if (doubtful === undefined || profile.settled.decimalComma) return undefined;
  const [point, comma] = [profile.example("decimalPoint"), profile.example("decimalComma")];
  let cause = "none shows whether the decimal sign is a point or a comma";
  if (comma)
    cause = `some have a decimal comma (${comma}) and ${point ? `some a decimal point (${point})` : "most do not"}`;
  return `The numbers of ${quoteValue(key)} are ambiguous: ${cause}. ${doubtful} ${howRead(NUMBER, profile)}.`;
}

export function dateNotice(key: string, profile: Profile): string | undefined {
  const doubtful = profile.example("doubtfulDate");
  if (doubtful === undefined || profile.settled.monthFirst) return undefined;
  const [day, month] = [profile.example("dayFirst"), profile.example("monthFirst")];
  let cause = "none shows whether the day or the month comes first";
  if (month && day) cause = `some have the day first (${day}) and some the month (${month})`;
  else if (month) cause = `a few have the month first (${month}) and most do not`;
  return `The dates of ${quoteValue(key)} are ambiguous: ${cause}. ${doubtful} ${howRead(DATE, profile)}.`;
}

/** Of a doubtful number or date. */
export function howRead(kind: number, { convention }: Profile): string {
  if (kind === DATE) return `is read with the ${convention.monthFirst ? "month" : "day"} first`;
  return `is read with a ${convention.decimalComma ? "comma" : "point"} as the decimal sign`;
}

export function unitsNotice(key: string, { units }: Profile): string | undefined {
  if (units.size < 2) return undefined;
  const names = [...units].sort().slice(0, MOST_NAMES).join(", ");
  return `The values of ${quoteValue(key)} have different units (${names}), which are not converted.`;
}

/** Of the values that are not of the kind `wanted`. A year counts as a number and as a date. */
export function incomparableNotice(
  key: string,
  profile: Profile,
  wanted: number,
  isYear: boolean,
  outcome: string,
): string | undefined {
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
  return `${values} cannot be compared with ${KIND_NAMES[wanted]}, and so ${outcome}.`;
}
