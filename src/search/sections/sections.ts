// A document's text as sections. Section 0 is what comes before the first heading, and section n starts at heading n.
import { type LabelledHeading, type Outline, outlineOf } from "../../base/headings.js";
import type { Slots } from "../../cache/cache.js";
import { rangeOf } from "../../coding/arrays.js";
import type { Segment } from "../../segment/segment.js";

/** The part of a document that a hit or a passage is in. */
export interface Section {
  heading: string;
  /** What follows `#` in a link to it. Only formats such as HTML and Markdown have anchors. */
  anchor?: string;
}

/** About what a heading's objects and strings take. */
const HEADING_BYTES = 400;

export class Sections {
  /** Each section's offset, and then the text's length. */
  readonly starts: number[];
  /** The [start, end) of each table of contents, in order. */
  readonly contents: [number, number][];
  readonly textLength: number;
  /** By section: the words of its heading's name, once a query has wanted them. */
  readonly headingWords: string[][];
  private readonly headings: LabelledHeading[];

  constructor({ headings, contents, textLength }: Outline) {
    this.headings = headings;
    this.contents = contents;
    this.textLength = textLength;
    this.headingWords = new Array(headings.length + 1);
    this.starts = [0, ...headings.map(({ start }) => start), textLength];
  }

  get count(): number {
    return this.headings.length + 1;
  }

  headingOf(section: number): LabelledHeading | undefined {
    return section > 0 ? this.headings[section - 1] : undefined;
  }

  /** The section that holds an offset. */
  at(offset: number): number {
    return Math.min(rangeOf(this.starts, offset), this.count - 1);
  }

  isInContents(offset: number): boolean {
    return this.contents.some(([start, end]) => offset >= start && offset < end);
  }

  lengthOf(section: number): number {
    return this.starts[section + 1] - this.starts[section];
  }

  /** How much of [from, to) is in a section, and in no table of contents. */
  overlap(section: number, from: number, to: number): number {
    const [start, end] = [Math.max(from, this.starts[section]), Math.min(to, this.starts[section + 1])];
    let length = end - start;
    for (const table of this.contents) length -= Math.max(0, Math.min(end, table[1]) - Math.max(start, table[0]));
    return length;
  }

  /** Where a section's text ends. A heading with nothing under it, such as a function's second name, shares the next's. */
  endOf(section: number): number {
    let last = section;
    while (last + 1 < this.count && this.isBare(last)) last++;
    return last + 1 < this.count ? this.starts[last + 1] : Number.POSITIVE_INFINITY;
  }

  /** Whether nothing but white space is likely to be under a section's heading. */
  isBare(section: number): boolean {
    return this.starts[section + 1] - (this.headingOf(section)?.end ?? 0) <= 4;
  }

  describe(section: number): Section | undefined {
    const { label: heading, anchor } = this.headingOf(section) ?? {};
    if (heading === undefined) return undefined;
    return anchor === undefined ? { heading } : { heading, anchor };
  }
}

const cached = new WeakMap<Segment, Slots<Sections | undefined>>();

/** Undefined for a document without headings. */
export function sectionsOf(segment: Segment, document: number): Sections | undefined {
  let slots = cached.get(segment);
  if (!slots?.has(document) && !segment.origins.json(document).includes('"outline":')) return undefined;
  if (!slots) {
    const load = (number: number): Sections | undefined => {
      const outline = outlineOf(segment.origins.of(number));
      return outline && new Sections(outline);
    };
    slots = segment.cache.slots(load, (sections) => HEADING_BYTES * (sections?.count ?? 0));
    cached.set(segment, slots);
  }
  return slots.get(document);
}
