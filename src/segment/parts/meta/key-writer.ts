import { FIRST_ENTRY, OWN, REPEATED, UNSEARCHED } from "./block.js";
import type { NewColumn } from "./block-writer.js";
import { type Entry, SHAPES } from "./dictionary.js";
import type { Scalar } from "./keys.js";
import { placeOfMark, UNMARKED } from "./shape.js";

/** Bounds both a key's dictionary entries and the values that it remembers in case they come again. */
const MOST_ENTRIES = 4096;
const MOST_ENTRY_UNITS = 100;
const MOST_SHAPE_UNITS = 2000;
/** What an entry counts as beyond its string. */
const ENTRY_UNITS = 6;
/** A key whose values have not repeated is left alone for this long, since looking for repeats takes time. */
const RESTING_BLOCKS = 128;

/** The values of one key in one block, before they are coded. */
export interface ColumnDraft {
  /** By document. */
  counts: number[];
  values: Scalar[];
  /** By value. */
  marks: number[];
}

/** Codes one key's columns, block after block. A value enters its dictionary when it comes a second time. */
export class KeyWriter {
  readonly entries: Entry[] = [];
  /** Each value's code: one map for plain values, and one for searched ones. */
  private readonly codes = [new Map<Scalar, number>(), new Map<Scalar, number>()];
  private readonly seen = new Set<Scalar>();
  private restingBlocks = 0;

  /** All keys of a segment draw on one `room`, since any read of its metadata needs the whole dictionary. */
  constructor(
    readonly number: number,
    private readonly room: { units: number },
  ) {}

  write({ counts, values, marks }: ColumnDraft, firstDocument: number): NewColumn {
    const known = this.knownAmong(values, marks);
    const places: number[] = [];
    const codes: number[] = [];
    const literals: string[] = [];
    for (let document = 0, at = 0; document < counts.length; document++) {
      for (let end = at + counts[document], searchedSoFar = 0; at < end; at++) {
        const value = values[at];
        const mark = marks[at];
        const isSearched = mark !== UNMARKED;
        places.push(isSearched ? placeOfMark(mark, searchedSoFar++) : UNSEARCHED);
        let code = known?.has(value) ? this.codeOf(value, isSearched ? [firstDocument + document, mark] : value) : OWN;
        if (code === OWN && value === values[at - 1] && isSearched === (marks[at - 1] !== UNMARKED)) code = REPEATED;
        if (code === OWN && !isSearched) literals.push(this.number === SHAPES ? String(value) : JSON.stringify(value));
        codes.push(code);
      }
    }
    return { counts, places, codes, literals };
  }

  /** The values that have come before. Undefined if they are too few to pay for giving every value a code. */
  private knownAmong(values: Scalar[], marks: number[]): Set<Scalar> | undefined {
    if (this.seen.size >= MOST_ENTRIES) {
      this.seen.clear();
      if (this.entries.length === 0) this.restingBlocks = RESTING_BLOCKS;
    }
    if (this.restingBlocks-- > 0) return undefined;
    const mostUnits = this.number === SHAPES ? MOST_SHAPE_UNITS : MOST_ENTRY_UNITS;
    const known = new Set<Scalar>();
    let repeats = 0;
    values.forEach((value, at) => {
      if (typeof value === "string" && value.length > mostUnits) return;
      if (this.codes[Number(marks[at] !== UNMARKED)].has(value) || this.seen.has(value)) {
        known.add(value);
        repeats++;
      } else this.seen.add(value);
    });
    return 2 * repeats >= values.length ? known : undefined;
  }

  /** Adds the entry if it is new. OWN if there is no room for it. */
  private codeOf(value: Scalar, entry: Entry): number {
    const codes = this.codes[Number(Array.isArray(entry))];
    let code = codes.get(value);
    if (code !== undefined) return code;
    const units = ENTRY_UNITS + (typeof value === "string" ? value.length : 0);
    if (this.entries.length >= MOST_ENTRIES || units > this.room.units) return OWN;
    this.room.units -= units;
    code = FIRST_ENTRY + this.entries.push(entry) - 1;
    codes.set(value, code);
    return code;
  }
}
