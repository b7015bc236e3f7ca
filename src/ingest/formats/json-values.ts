// Finds where the values of a JSON text begin and end, so that JSON.parse can take them one at a time.
// The values are the items of an array at the top, or whatever else stands at the top, as jq prints it.
import { checkRecordLength } from "../common/lines.js";
import type { Batches, Problem } from "./reader.js";

export type JsonText = { line: number; json: string } | Problem;

const [LINE_FEED, RETURN, SPACE, QUOTE, COMMA, BACKSLASH] = [0x0a, 0x0d, 0x20, 0x22, 0x2c, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

export async function* splitJsonValues(pieces: AsyncIterable<string>, label: string): Batches<JsonText> {
  let line = 1;
  let previous = 0;
  let inArray = false;
  // The value under way: the line it began on (0 if there is none), its text in earlier pieces, and its state.
  let valueLine = 0;
  let earlier = "";
  let depth = 0;
  let inString = false;
  let escaped = false;

  for await (const piece of pieces) {
    const values: JsonText[] = [];
    let start = 0;
    const finish = (end: number) => {
      values.push({ line: valueLine, json: earlier + piece.slice(start, end) });
      [valueLine, earlier] = [0, ""];
    };
    for (let at = 0; at < piece.length; at++) {
      const unit = piece.charCodeAt(at);
      const endsLine = unit === RETURN || unit === LINE_FEED;
      if (endsLine && !(unit === LINE_FEED && previous === RETURN)) line++;
      previous = unit;
      if (inString) {
        // No string spans lines, so a missing quote spoils one value and not all that follow.
        if (endsLine || (unit === QUOTE && !escaped)) inString = false;
        escaped = unit === BACKSLASH && !escaped;
        continue;
      }
      if (depth === 0) {
        const closesArray = unit === CLOSE_ARRAY && inArray;
        if (unit <= SPACE || unit === COMMA || closesArray) {
          if (valueLine > 0 && (endsLine || unit > SPACE)) finish(at);
          if (closesArray) inArray = false;
          continue;
        }
        if (valueLine === 0) {
          if (unit === OPEN_ARRAY && !inArray) {
            inArray = true;
            continue;
          }
          [valueLine, start] = [line, at];
        }
      }
      if (unit === QUOTE) inString = true;
      else if (unit === OPEN_ARRAY || unit === OPEN_OBJECT) depth++;
      else if ((unit === CLOSE_ARRAY || unit === CLOSE_OBJECT) && depth > 0 && --depth === 0) finish(at + 1);
    }
    if (valueLine > 0) earlier += piece.slice(start);
    checkRecordLength(earlier.length, label, valueLine);
    yield values;
  }

  if (depth > 0) yield [{ line: valueLine, problem: "the record that begins here is never closed" }];
  else if (inArray) yield [{ line, problem: "the file ends before its array is closed" }];
  else if (valueLine > 0) yield [{ line: valueLine, json: earlier }];
}
