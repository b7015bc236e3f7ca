// The headings of a Markdown text, with the anchors that GitHub gives them.
import { Parser as HtmlParser } from "htmlparser2";
import { Lexer, type MarkedToken, Parser } from "marked";
import type { Heading, LabelledHeading } from "../../base/headings.js";
import { asTitle } from "./extract.js";
import { TimeLimit } from "./limits.js";

/** Headings are looked for in this many characters, since the parser takes many times the text's memory. */
const PARSED_LENGTH = 2 ** 24;
/** Setting a time limit takes longer than parsing a short text. */
const UNTIMED_LENGTH = 2 ** 15;
const HEADING_LENGTH = 2000;
/** An image whose address is not defined, such as a badge. */
const BADGE = /\[!\[[^[\]]*\]\[[^[\]]*\]\]\[[^[\]]*\]|!\[[^[\]]*\]\[[^[\]]*\]/g;
/** As in `## Introduction {#intro}`. */
const STATED_ID = /\s*\{#([^{}\s]*)[^{}]*\}\s*$/;

/** In order. Those before the offset `from`, where front matter ends, are not looked for. */
export function markdownHeadings(markdown: string, from = 0): LabelledHeading[] {
  // Line ends become LF without moving any offset.
  const text = markdown.slice(from, PARSED_LENGTH).replaceAll("\r\n", " \n").replaceAll("\r", "\n");
  const lexer = new Lexer();
  let found: Found[] = [];
  try {
    const parse = () => [...headingsAmong(lexer.blockTokens(text, lexer.tokens) as MarkedToken[], text, from, lexer)];
    found = text.length > UNTIMED_LENGTH ? new TimeLimit().run(parse) : parse();
  } catch {
    // Quotations nested thousands deep overflow the parser's stack, or it runs out of time.
    // The file is still good without headings.
  }
  const slugs = new Slugs();
  return found.flatMap(({ shown, anchor, ...place }) => {
    const label = asTitle(shown);
    return label === undefined ? [] : { ...place, label, anchor: anchor ?? slugs.next(shown) };
  });
}

/** `shown` keeps the spaces beside an image, since GitHub makes hyphens of them. */
type Found = Heading & { shown: string };

/** `source` is the text that the tokens came from, and `offset` is where it starts. */
function* headingsAmong(tokens: MarkedToken[], source: string, offset: number, lexer: Lexer): Generator<Found> {
  let cursor = 0;
  for (const token of tokens) {
    // Inside a list or a quotation, a token's lines have lost their prefixes.
    const raw = token.raw.trim();
    const lines = raw.split("\n");
    const at = source.indexOf(lines[0].trim(), cursor);
    if (at < 0) continue;
    cursor = source.startsWith(raw, at) ? at + raw.length : endOfLines(source, at, lines.length);
    const [start, end] = [offset + at, offset + cursor];
    if (token.type === "heading") {
      const text = token.text.slice(0, HEADING_LENGTH);
      const html = Parser.parseInline(lexer.inlineTokens(text.replace(STATED_ID, "").replace(BADGE, "")));
      const shown = headingsInHtml(`<h1>${html}</h1>`, 0)[0]?.shown ?? "";
      yield { start, end, level: token.depth, shown, anchor: STATED_ID.exec(text)?.[1] };
    } else if (token.type === "html") {
      for (const heading of headingsInHtml(source.slice(at, cursor), start))
        yield { ...heading, shown: heading.shown.trim() };
    } else if (token.type === "list" || token.type === "list_item" || token.type === "blockquote") {
      const inner = token.type === "list" ? token.items : (token.tokens as MarkedToken[]);
      yield* headingsAmong(inner, source.slice(at, cursor), start, lexer);
    }
  }
}

function endOfLines(source: string, from: number, lines: number): number {
  let end = from - 1;
  for (let line = 0; line < lines; line++) {
    end = source.indexOf("\n", end + 1);
    if (end < 0) return source.length;
  }
  return end;
}

function headingsInHtml(html: string, offset: number): Found[] {
  const found: Found[] = [];
  let open: Found | undefined;
  const parser: HtmlParser = new HtmlParser({
    onopentag(tag, { id }) {
      const start = offset + parser.startIndex;
      if (/^h[1-6]$/.test(tag)) open ??= { start, end: start, level: Number(tag[1]), shown: "", anchor: id };
      else if (open && tag === "br") open.shown += "\n";
    },
    ontext(text) {
      if (open) open.shown += text;
    },
    onclosetag(tag) {
      if (!open || !/^h[1-6]$/.test(tag)) return;
      found.push({ ...open, end: offset + parser.endIndex + 1 });
      open = undefined;
    },
  });
  parser.end(html);
  return found;
}

/** GitHub's rule: lower case, no punctuation, a hyphen for each space, and a number after a repeat. */
class Slugs {
  private readonly repeats = new Map<string, number>();

  next(heading: string): string {
    const plain = heading
      .toLowerCase()
      .replace(/[^\p{Alphabetic}\p{M}\p{Nd}\p{Pc} -]/gu, "")
      .replaceAll(" ", "-");
    let slug = plain;
    while (this.repeats.has(slug)) {
      const count = (this.repeats.get(plain) ?? 0) + 1;
      this.repeats.set(plain, count);
      slug = `${plain}-${count}`;
    }
    this.repeats.set(slug, 0);
    return slug;
  }
}
