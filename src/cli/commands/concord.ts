import stringWidth from "string-width";
import type { MatchOptions } from "../../index.js";
import { type Occurrence, withOccurrences } from "../../inspect/inspect.js";
import { tell, toJson, withNotices, writeLines } from "../print/output.js";
import { oneLine, paint, printable } from "../print/terminal.js";
import { withIndex } from "./with-index.js";

interface Flags extends MatchOptions {
  limit?: number;
  width?: number;
  json?: boolean;
}

const DEFAULT_WIDTH = 40;
/** Lines are aligned this many at a time, which bounds the memory. */
const BATCH_LINES = 50_000;
const LEAST_WIDTH = 15;
/** White space is squeezed, so more is taken than will be shown. */
const UNITS_PER_COLUMN = 3;

export async function concordCommand(path: string, words: string[], flags: Flags): Promise<void> {
  const context = (flags.width ?? DEFAULT_WIDTH) * (flags.json ? 1 : UNITS_PER_COLUMN);
  await withNotices((onNotice) =>
    withIndex(path, (index) =>
      withOccurrences(index, words.join(" "), { ...flags, context, onNotice }, (found) => {
        const batches = inBatches(found, flags.limit);
        return writeLines(flags.json ? asJson(batches) : asLines(batches, flags.width));
      }),
    ),
  );
}

function* inBatches(all: Iterable<Occurrence>, limit = Number.POSITIVE_INFINITY): Generator<Occurrence[]> {
  let batch: Occurrence[] = [];
  let count = 0;
  for (const occurrence of all) {
    batch.push(occurrence);
    if (++count === limit) break;
    if (batch.length < BATCH_LINES) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

function* asJson(batches: Iterable<Occurrence[]>): Generator<string> {
  let opening = "[";
  for (const batch of batches) {
    yield opening + batch.map((occurrence) => toJson(occurrence)).join(",\n");
    opening = ",";
  }
  yield opening === "[" ? "[]" : "]";
}

function* asLines(batches: Iterable<Occurrence[]>, width: number | undefined): Generator<string> {
  let isEmpty = true;
  for (const batch of batches) {
    yield* formatLines(batch, width);
    isEmpty = false;
  }
  if (isEmpty) tell("No documents match.");
}

function* formatLines(found: Occurrence[], chosenWidth: number | undefined): Generator<string> {
  const places = found.map(({ id, field, line }) => printable(`${id}:${field === "title" ? "title" : line}`));
  const placeWidth = places.reduce((widest, place) => Math.max(widest, stringWidth(place)), 0);
  const room =
    (process.stdout.columns || Number.POSITIVE_INFINITY) - placeWidth - 3 - stringWidth(oneLine(found[0].match));
  const width = chosenWidth ?? Math.max(LEAST_WIDTH, Math.min(DEFAULT_WIDTH, Math.floor(room / 2)));
  for (const [at, { before, match, after }] of found.entries()) {
    const left = fit([...oneLine(before)].reverse(), width)
      .reverse()
      .join("");
    const right = fit([...oneLine(after)], width).join("");
    const padding = " ".repeat(Math.max(1, placeWidth + 2 + width - stringWidth(places[at]) - stringWidth(left)));
    yield `${paint("id", places[at])}${padding}${left}${paint("match", oneLine(match))}${right}`.trimEnd();
  }
}

/** As many of the first characters as fit in `columns`. */
function fit(characters: string[], columns: number): string[] {
  let used = 0;
  const overflow = characters.findIndex((character) => {
    used += character < "\x7f" ? 1 : stringWidth(character);
    return used > columns;
  });
  return overflow < 0 ? characters : characters.slice(0, overflow);
}
