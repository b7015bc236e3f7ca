// The title of a web page, and the text that a browser would show.
import { Parser } from "htmlparser2";
import { checkRecordLength } from "../lines.js";

const names = (list: string) => new Set(list.split(" "));

const UNSEEN = names("script style template title noembed noframes iframe datalist desc metadata");
const PREFORMATTED = names("pre textarea listing xmp plaintext");
const PARAGRAPHS = names("p h1 h2 h3 h4 h5 h6 pre blockquote table ul ol dl figure hr article section");
const LINES = names(
  "div li dt dd tr br address aside caption center details dialog fieldset figcaption footer form header legend " +
    "main menu nav option summary textarea body",
);
const CELLS = names("td th button select input img text rt");

/** What separates the next text from the last, from the weakest to the strongest. */
const GAPS = ["", " ", "\n", "\n\n"];
const MAX_DEPTH = 512;
const SPACES = /[ \t\r\n\f]+/g;

function gapAround(tag: string): number {
  return PARAGRAPHS.has(tag) ? 3 : LINES.has(tag) ? 2 : CELLS.has(tag) ? 1 : 0;
}

function isHidden(attributes: Record<string, string>): boolean {
  if (attributes.hidden !== undefined && attributes.hidden !== "until-found") return true;
  return /(^|;)\s*display\s*:\s*none/i.test(attributes.style ?? "");
}

/**
 * The parser's cost for a tag grows with the number of open elements, and old pages leave thousands open.
 * So, as in browsers, elements stop nesting at some depth.
 */
class ShallowParser extends Parser {
  isFull = false;

  protected override isVoidElement(tag: string): boolean {
    return (this.isFull && !UNSEEN.has(tag)) || super.isVoidElement(tag);
  }
}

interface Context {
  unseen: boolean;
  preformatted: boolean;
  /** A title inside a drawing is a tooltip. */
  drawing: boolean;
  title: boolean;
}

export async function readHtml(
  pieces: Iterable<string> | AsyncIterable<string>,
  label: string,
): Promise<{ title?: string; text: string }> {
  const open: Context[] = [];
  let context: Context = { unseen: false, preformatted: false, drawing: false, title: false };
  let title: string | undefined;
  let text = "";
  let gap = 0;
  const append = (words: string) => {
    text += text === "" ? words : GAPS[gap] + words;
    gap = 0;
  };

  const parser: ShallowParser = new ShallowParser(
    {
      onopentag(tag, attributes) {
        open.push(context);
        context = {
          unseen: context.unseen || UNSEEN.has(tag) || isHidden(attributes),
          preformatted: context.preformatted || PREFORMATTED.has(tag),
          drawing: context.drawing || tag === "svg",
          title: tag === "title" && !context.drawing && title === undefined,
        };
        if (context.unseen) return;
        gap = Math.max(gap, gapAround(tag));
        parser.isFull ||= open.length > MAX_DEPTH;
      },
      onclosetag(tag) {
        if (!context.unseen) gap = Math.max(gap, gapAround(tag));
        context = open.pop() ?? context;
      },
      ontext(data) {
        if (context.title) title = (title ?? "") + data;
        if (context.unseen) return;
        if (context.preformatted) return append(data);
        const spaced = data.replace(SPACES, " ");
        if (spaced.startsWith(" ")) gap = Math.max(gap, 1);
        const words = spaced.replace(/^ | $/g, "");
        if (words !== "") append(words);
        if (spaced.endsWith(" ")) gap = Math.max(gap, 1);
      },
    },
    // XHTML writes <script src="a.js"/>, which would otherwise hide the rest of the page.
    { recognizeSelfClosing: true },
  );
  let length = 0;
  for await (const piece of pieces) {
    length += piece.length;
    checkRecordLength(length, label, 1);
    parser.write(piece);
  }
  parser.end();
  text = text.replace(/\r\n?/g, "\n");
  title = title?.replace(SPACES, " ").trim();
  return title ? { title, text } : { text };
}
