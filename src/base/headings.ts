// A document's headings: as the reader of its format gives them, and as its origin stores them.
import type { Metadata } from "./document.js";
import { damaged } from "./errors.js";

/** Offsets are into the document's text, in UTF-16 units. */
export interface Heading {
  /** Where the heading and its section begin. White space at either end of the heading is ignored. */
  start: number;
  /** Where the heading's own text ends. It equals `start` if the heading is not in the text. */
  end: number;
  /** From 1, the outermost, to 6; or `DEFINITION`. */
  level: number;
  /** What follows `#` in a link to the section, without percent-encoding. */
  anchor?: string;
  /** The heading as it is shown, if that is not its text: an entry of a PDF's outline, or Markdown less its markup. */
  label?: string;
}

/** The level of a term that is being defined, such as a function in a manual. */
export const DEFINITION = 7;

/** A heading as an index gives it back. */
export interface LabelledHeading extends Heading {
  label: string;
}

/** What an index keeps of a document's structure. */
export interface Outline {
  /** In the order of the text. */
  headings: LabelledHeading[];
  /** The [start, end) of each table of contents, in order. */
  contents: [number, number][];
  textLength: number;
}

/** An origin's `outline`. It is a released format. Like values stand together, which compresses best. */
type StoredOutline = {
  /** Each start less the one before, and then the text's length less the last. */
  steps: number[];
  /** The length of each heading in the text, less that of its label. */
  extra: number[];
  /** A digit each. */
  levels: string;
  /** A line each: the label, and if there is an anchor, a tab and the anchor. */
  names: string;
  contents?: [number, number][];
};

/** No label or anchor may have a control character. */
export function packOutline({ headings, contents, textLength }: Outline): Metadata {
  const starts = [...headings.map(({ start }) => start), textLength];
  const stored: StoredOutline = {
    steps: starts.map((start, at) => start - (starts[at - 1] ?? 0)),
    extra: headings.map(({ start, end, label }) => end - start - label.length),
    levels: headings.map(({ level }) => level).join(""),
    names: headings.map(({ label, anchor }) => (anchor === undefined ? label : `${label}\t${anchor}`)).join("\n"),
  };
  return contents.length > 0 ? { ...stored, contents } : stored;
}

/** Undefined for a document without headings. */
export function outlineOf(origin: Metadata | undefined): Outline | undefined {
  if (!origin?.outline) return undefined;
  const { steps, extra, levels, names, contents = [] } = origin.outline as StoredOutline;
  const isSound =
    typeof names === "string" &&
    typeof levels === "string" &&
    [steps, extra, contents].every(Array.isArray) &&
    steps.length === extra.length + 1 &&
    steps.every((step) => step >= 0) &&
    contents.every(Array.isArray);
  if (!isSound) throw damaged("a document's outline is malformed");
  let start = 0;
  const headings = names.split("\n", extra.length).map((line, at): LabelledHeading => {
    const tab = line.indexOf("\t");
    const label = tab < 0 ? line : line.slice(0, tab);
    start += steps[at];
    const anchor = tab < 0 ? undefined : line.slice(tab + 1);
    return { start, end: start + label.length + extra[at], level: Number(levels[at]), label, anchor };
  });
  return { headings, contents, textLength: start + steps[headings.length] };
}

/** In the order of the text. */
export function headingsOf(origin: Metadata | undefined): LabelledHeading[] {
  return outlineOf(origin)?.headings ?? [];
}
