// A document's headings, as the reader of its format gives them.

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
