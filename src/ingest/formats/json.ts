// JSON Lines, a JSON array, or objects one after another. Files are often named for the wrong one, so the text decides.
import { isBlank, readLines } from "../common/lines.js";
import { splitJsonValues } from "./json-values.js";
import type { Batches, Input, Row } from "./reader.js";

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function holdsHugeNumber(value: object, depthLeft = 8): boolean {
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (typeof item === "number" && Math.abs(item) > Number.MAX_SAFE_INTEGER) return true;
    if (typeof item === "object" && item !== null && depthLeft > 0 && holdsHugeNumber(item, depthLeft - 1)) return true;
  }
  return false;
}

/** Turns the integers that a double would round, such as 64-bit ids, into strings. `json` is known to be valid. */
function quoteHugeIntegers(json: string): string {
  let inString = false;
  return json.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    return !inString && /^-?\d{16,}$/.test(token) && String(Number(token)) !== token ? `"${token}"` : token;
  });
}

function parseRow(json: string, line: number): Row {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    // Files joined with cat have byte-order marks in the middle.
    if (json.startsWith("\ufeff")) return parseRow(json.replace(/^\ufeff+/, ""), line);
    const cause = (error as Error).message.replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "");
    return { line, problem: `the record is not valid JSON (${cause[0].toLowerCase()}${cause.slice(1)})` };
  }
  if (!isObject(value)) return { line, problem: "the record is not a JSON object" };
  return { line, fields: holdsHugeNumber(value) ? JSON.parse(quoteHugeIntegers(json)) : value };
}

/** One object a line is the fast path, and the one where a broken record cannot harm the next. */
export function isLineByLine(sketch: string, namedAsLines: boolean): boolean {
  const [firstLine, secondLine] = sketch
    .trim()
    .split(/[\r\n]+/, 2)
    .map((line) => line.trimEnd());
  if (/^\[\s*(\{|\]|$)/.test(firstLine) || firstLine === "{") return false;
  return namedAsLines || (firstLine.startsWith("{") && (secondLine === undefined || secondLine.startsWith("{")));
}

export async function* readJsonRows(
  { text, label }: Pick<Input, "text" | "label">,
  namedAsLines: boolean,
): Batches<Row> {
  if (!isLineByLine(await text.sketch(), namedAsLines)) {
    for await (const values of splitJsonValues(text, label)) {
      yield values.map((value) => ("json" in value ? parseRow(value.json, value.line) : value));
    }
    return;
  }
  for await (const { first, lines } of readLines(text, label)) {
    const rows: Row[] = [];
    for (let offset = 0; offset < lines.length; offset++) {
      const json = lines[offset];
      if (json[0] === "{" || !isBlank(json)) rows.push(parseRow(json, first + offset));
    }
    yield rows;
  }
}
