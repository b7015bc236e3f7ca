// A part of a document, with its headings styled in place. Its text stays exactly the part's, and each match one <mark>.
import type { DocumentPart, Heading, Range } from "../../api/responses.js";
import { element, marked } from "../common/dom.js";
import { originalLink } from "../common/original.js";

const DEFINITION = 7;

export function headedText({ text, matches, headings = [], url }: DocumentPart): DocumentFragment {
  const fragment = document.createDocumentFragment();
  let at = 0;
  let match = 0;
  /** Takes the text up to `end`, or to the end of a match that would be cut there. */
  const takeUpTo = (end: number): DocumentFragment => {
    const [start, within] = [at, [] as Range[]];
    at = Math.max(at, end);
    for (; match < matches.length && matches[match][0] < at; match++) {
      const [from, to] = matches[match];
      within.push([from - start, to - start]);
      at = Math.max(at, to);
    }
    return marked(text.slice(start, at), within);
  };
  for (const heading of headings) {
    fragment.append(takeUpTo(heading.start));
    fragment.append(headingElement(heading, takeUpTo(heading.end), url));
  }
  fragment.append(takeUpTo(text.length));
  return fragment;
}

/** The style sheet shows the label of a heading that is not in the text. */
function headingElement({ heading, anchor, level, start, end }: Heading, content: Node, url?: string): HTMLElement {
  const target =
    anchor !== undefined && url?.includes("#") === false ? `${url}#${encodeURIComponent(anchor)}` : undefined;
  const link = originalLink(target, `${heading} in the original`);
  // The document's own title is the <h1>.
  const tag = level === DEFINITION ? "dfn" : (`h${Math.min(Math.max(level, 2), 6)}` as "h2");
  return element(tag, { "data-label": start === end ? heading : undefined }, content, link);
}
