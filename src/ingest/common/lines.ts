import { LIMITS } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { formatNumber } from "../../base/format-number.js";

/** Room for the longest text with some escapes, and well below the longest string that V8 can hold. */
export const MAX_RECORD_LENGTH = 2 * LIMITS.text;

const LINE_END = /\r\n|\r|\n/;

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) if (text[at + 1] !== "\n") count++;
  return count;
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

/** Stops a record that never ends before it fills the memory. */
export function checkRecordLength(length: number, label: string, line: number): void {
  if (length <= MAX_RECORD_LENGTH) return;
  const limit = formatNumber(MAX_RECORD_LENGTH);
  throw new ForewordError(
    "LIMIT",
    `${label}, line ${line}: the record is longer than the limit of ${limit} characters.`,
  );
}

export interface Lines {
  /** The number of the first line, from 1. */
  first: number;
  /** Without their line ends. */
  lines: string[];
}

/** Cuts text at CR LF, LF and CR alike. */
export async function* readLines(pieces: AsyncIterable<string>, label: string): AsyncGenerator<Lines> {
  let first = 1;
  let unfinished = "";
  let afterReturn = false;
  for await (const whole of pieces) {
    if (whole === "") continue;
    const piece: string = afterReturn && whole[0] === "\n" ? whole.slice(1) : whole;
    afterReturn = piece.endsWith("\r");
    const lines = piece.split(piece.includes("\r") ? LINE_END : "\n");
    lines[0] = unfinished + lines[0];
    checkRecordLength(lines[0].length, label, first);
    unfinished = lines.pop() as string;
    if (lines.length === 0) continue;
    yield { first, lines };
    first += lines.length;
  }
  if (unfinished !== "") yield { first, lines: [unfinished] };
}
