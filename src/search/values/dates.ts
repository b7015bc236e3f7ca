// Dates and times as people type them. A time without a zone is UTC, so that results do not depend on the machine.
import { DATE, type Form, type ParsedValue, TIME } from "./kinds.js";

const DAY_MS = 86_400_000;
/** As in POSIX, a year of two digits from this one on is of the 1900s. */
const FIRST_OLD_YEAR = 69;
const MONTHS = "january february march april may june july august september october november december".split(" ");

/** The zones that mail may name, and those of central Europe, in hours. */
const ZONES: Record<string, number> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  CET: 1,
  CEST: 2,
};

const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])\.?m\.?)?`;
const ZONE = String.raw`(?:\s?(?:Z|UTC?|GMT|([ECMP][SD]T|CES?T)))?(?:\s?([-+])(\d\d)(?::?(\d\d))?)?(?:\s\([^()]*\))?`;
const TIME_ALONE = new RegExp(`^${CLOCK}$`, "i");
const TIME_AFTER_DATE = new RegExp(String.raw`^(?:T|,?\s+(?:at\s)?)${CLOCK}${ZONE}$`, "i");

const STARTS_LIKE_DATE = /^(?:\d|[a-z]{3,9}[.,]?\s)/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)/;
const YEAR_WITH_SIGNS = /^(\d{4})\s?[年년]\s?(\d\d?)\s?[月월]\s?(\d\d?)\s?[日일]/;
const YEAR_AND_MONTH = /^(\d{4})[-/](\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d)\/((?:19|20)\d\d)$/;
/** A year of two digits is taken only where a version or a part number is unlikely. */
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})|^(\d\d?)(\/)(\d\d?)\/(\d\d)|^(\d\d)(\.)(\d\d)\.(\d\d)/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-\s]([a-z]{3,9})\.?,?[-\s](\d{4}|\d\d)/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?\s+(?:(\d\d?)(?:st|nd|rd|th)?,?\s)?(\d{4})/i;

/** `text` is trimmed. */
export function parseDate(text: string): ParsedValue | undefined {
  if (!STARTS_LIKE_DATE.test(text)) return undefined;
  let match = YEAR_FIRST.exec(text);
  if (match) return dayOf(text.slice(match[0].length), Number(match[1]), Number(match[3]), Number(match[4]));
  match = YEAR_WITH_SIGNS.exec(text);
  if (match) return dayOf(text.slice(match[0].length), Number(match[1]), Number(match[2]), Number(match[3]));
  match = MONTH_AND_YEAR.exec(text);
  if (match) return monthOf(Number(match[2]), Number(match[1]));
  match = YEAR_AND_MONTH.exec(text);
  if (match) return monthOf(Number(match[1]), Number(match[2]));
  match = YEAR_LAST.exec(text);
  if (match) return parseYearLast(text.slice(match[0].length), match.slice(1).filter(Boolean));
  match = TIME_ALONE.exec(text);
  const time = match ? clockMs(match) : undefined;
  if (!match || time === undefined) return parseNamedMonth(text);
  return { kind: TIME, form: "plain", number: time, rest: belowMs(match) };
}

/** The first millisecond of a year. */
export function yearStart(year: number): number {
  return utc(year, 1, 1);
}

function parseYearLast(rest: string, [first, separator, second, digits]: string[]): ParsedValue | undefined {
  const year = yearOf(digits);
  const dayFirst = dayOf(rest, year, Number(second), Number(first));
  const monthFirst = dayOf(rest, year, Number(first), Number(second));
  if (!dayFirst || !monthFirst) return withForm(dayFirst, "dayFirst") ?? withForm(monthFirst, "monthFirst");
  // Those who write dots put the day first.
  if (separator === "." || dayFirst.number === monthFirst.number) return dayFirst;
  return { ...dayFirst, form: "doubtfulDate", other: monthFirst.number };
}

function withForm(parsed: ParsedValue | undefined, form: Form): ParsedValue | undefined {
  return parsed && { ...parsed, form };
}

function parseNamedMonth(whole: string): ParsedValue | undefined {
  const text = whole.replace(WEEKDAY, "");
  const dayFirst = DAY_THEN_NAME.exec(text);
  const match = dayFirst ?? NAME_THEN_DAY.exec(text);
  if (!match) return undefined;
  const [day, name] = dayFirst ? [match[1], match[2]] : [match[2], match[1]];
  const month = 1 + MONTHS.findIndex((full) => full.startsWith(name.toLowerCase()));
  const rest = text.slice(match[0].length);
  if (day !== undefined) return dayOf(rest, yearOf(match[3]), month, Number(day));
  return rest === "" ? monthOf(yearOf(match[3]), month) : undefined;
}

function yearOf(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < FIRST_OLD_YEAR ? 2000 : 1900);
}

function monthOf(year: number, month: number): ParsedValue | undefined {
  if (month < 1 || month > 12) return undefined;
  const first = utc(year, month, 1);
  return { kind: DATE, form: "month", number: first, span: utc(year, month + 1, 1) - first - 1 };
}

/** `rest` is what follows the date: nothing, or a time. */
function dayOf(rest: string, year: number, month: number, day: number): ParsedValue | undefined {
  if (month < 1 || month > 12 || day < 1) return undefined;
  const first = utc(year, month, day);
  if (day > 28 && first >= utc(year, month + 1, 1)) return undefined;
  if (rest === "") return { kind: DATE, form: "plain", number: first, span: DAY_MS - 1 };
  const match = TIME_AFTER_DATE.exec(rest);
  const time = match ? clockMs(match) : undefined;
  if (!match || time === undefined) return undefined;
  const [name = "", sign, hours = 0, minutes = 0] = match.slice(6);
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes));
  const zoneMinutes = sign ? offset : 60 * (ZONES[name.toUpperCase()] ?? 0);
  return { kind: DATE, form: "plain", number: first + time - 60_000 * zoneMinutes, rest: belowMs(match), span: 0 };
}

/** Since midnight, from a match whose first groups are those of CLOCK. */
function clockMs(match: RegExpExecArray): number | undefined {
  const half = match[5]?.toLowerCase();
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  if (minute > 59 || second > 59 || (half && hour > 12)) return undefined;
  const hours = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  const time = 1000 * (60 * (60 * hours + minute) + second) + Number((match[4] ?? "").slice(0, 3).padEnd(3, "0"));
  return time <= DAY_MS ? time : undefined;
}

function belowMs(clock: RegExpExecArray): number {
  return clock[4]?.length > 3 ? Number(`0.${clock[4].slice(3)}`) : 0;
}

function utc(year: number, month: number, day: number): number {
  // Date.UTC would put the years up to 99 in the 1900s. The calendar repeats after 400 years.
  return Date.UTC(year + 400, month - 1, day) - 146_097 * DAY_MS;
}
