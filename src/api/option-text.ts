// Options that are objects, read from the text of a flag or of a URL's parameter. Each may also be written as JSON.
// The library checks what comes out.
import { ForewordError } from "../base/errors.js";
import type { FacetOptions, SearchOptions } from "../search/options/options.js";

/** A key may begin with a brace too. */
const MEANT_AS_JSON = /^\s*\{\s*"/;

/** Each text is `KEY` or `KEY:WEIGHT`. */
export function readBoost(texts: string[]): SearchOptions["boost"] {
  return readEntries("boost", texts, (text) => {
    const [key, weight = 1] = splitNumber("boost", text);
    return [key, weight];
  });
}

/** `KEY` or `KEY:LIMIT`. */
export function readDistinct(text: string): SearchOptions["distinct"] {
  if (MEANT_AS_JSON.test(text)) return readJson("distinct", text) as SearchOptions["distinct"];
  const [key, limit] = splitNumber("distinct", text);
  return limit === undefined ? key : { key, limit };
}

/** Each text is `KEY:CUT,CUT`, or `KEY=CUT,CUT` if the key has a colon. */
export function readRanges(texts: string[]): FacetOptions["ranges"] {
  return readEntries("ranges", texts, (text) => {
    const [, key, cuts] = /^(.+?)=(.+)$/s.exec(text) ?? /^(.+?):(.+)$/s.exec(text) ?? [];
    if (key === undefined) throw badText("ranges", "should read like price:50,100");
    return [key, cuts.split(",").map((cut) => (String(Number(cut)) === cut.trim() ? Number(cut) : cut.trim()))];
  });
}

function readEntries<Value>(
  name: string,
  texts: string[],
  readEntry: (text: string) => [string, Value],
): Record<string, Value> | undefined {
  const entriesOf = (text: string) =>
    MEANT_AS_JSON.test(text) ? Object.entries(readJson(name, text) as Record<string, Value>) : [readEntry(text)];
  return texts.length > 0 ? Object.fromEntries(texts.flatMap(entriesOf)) : undefined;
}

/** A key may have colons of its own. */
function splitNumber(name: string, text: string): [key: string, number?: number] {
  const [, key, digits] = /^(.*):([-+]?[\d.,]*)$/s.exec(text) ?? [];
  if (key === undefined) return [text];
  if (key !== "" && !Number.isNaN(Number(digits || undefined))) return [key, Number(digits)];
  throw badText(name, "should be a key, or a key and a number, such as sales:2");
}

function readJson(name: string, text: string): object {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badText(name, `is not valid JSON: ${(error as Error).message}`);
  }
}

function badText(name: string, problem: string): ForewordError {
  return new ForewordError("BAD_OPTION", `The value of ${name} ${problem}.`);
}
