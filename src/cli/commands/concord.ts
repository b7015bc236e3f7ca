import stringWidth from "string-width";
import { type Occurrence, occurrences } from "../../search/occurrences.js";
import type { MatchOptions } from "../../search/options.js";
import { tell, writeJson, writeLines } from "../output.js";
import { oneLine, paint, printable } from "../terminal.js";
import { readIndex } from "../with-store.js";

interface Flags extends MatchOptions {
  limit?: number;
  width?: number;
  json?: boolean;
}

const DEFAULT_WIDTH = 40;
const LEAST_WIDTH = 15;
/** White space is squeezed, so more is taken than will be shown. */
const UNITS_PER_COLUMN = 3;

export async function concordCommand(path: string, words: string[], flags: Flags): Promise<void> {
  const context = (flags.width ?? DEFAULT_WIDTH) * (flags.json ? 1 : UNITS_PER_COLUMN);
  const found = await readIndex(path, (snapshot) => {
    const found: Occurrence[] = [];
    for (const occurrence of occurrences(snapshot, words.join(" "), flags, context)) {
      if (found.length === flags.limit) break;
      found.push(occurrence);
    }
    return found;
  });
  if (flags.json) return writeJson(found);
  if (found.length === 0) return tell("No documents match.");
  await writeLines(formatLines(found, flags.width));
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
