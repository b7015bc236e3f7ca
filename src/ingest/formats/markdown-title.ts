// The first heading of a Markdown text, without its markup.
import { Parser as HtmlParser } from "htmlparser2";
import { Lexer, Parser, type Token } from "marked";
import { asTitle } from "../extract/extract.js";

/** Most titles lie in the first of these many characters, so the rest is seldom parsed. */
const STARTS = [2 ** 10, 2 ** 15];
const HEADING_LENGTH = 2000;
/** An image whose address is defined further down, such as a badge, or an id as in {#intro}. */
const DECORATION = /\[!\[[^[\]]*\]\[[^[\]]*\]\]\[[^[\]]*\]|!\[[^[\]]*\]\[[^[\]]*\]|\{#[^{}]*\}\s*$/g;

export interface Heading {
  title: string;
  /** Where it ends, if nothing stands before it. */
  end?: number;
}

function headingText(html: string): string | undefined {
  let [text, isInside, isDone] = ["", false, false];
  const parser = new HtmlParser({
    onopentag(tag) {
      isInside ||= /^h[1-6]$/.test(tag);
      if (tag === "br") text += " ";
    },
    onclosetag: (tag) => (isDone ||= /^h[1-6]$/.test(tag)),
    ontext: (piece) => (text += isInside && !isDone ? piece : ""),
  });
  parser.end(html);
  return asTitle(text);
}

function titleOf(token: Token, lexer: Lexer): string | undefined {
  if (token.type === "html") return headingText(token.raw);
  if (token.type !== "heading") return undefined;
  const source = token.text.slice(0, HEADING_LENGTH).replace(DECORATION, "");
  return headingText(`<h1>${Parser.parseInline(lexer.inlineTokens(source))}</h1>`);
}

function headingIn(start: string, isWhole: boolean): Heading | undefined {
  const lexer = new Lexer();
  // Line ends become LF without moving any offset.
  const tokens = lexer.blockTokens(start.replaceAll("\r\n", " \n").replaceAll("\r", "\n"), lexer.tokens);
  let [end, isFirst] = [0, true];
  for (const token of isWhole ? tokens : tokens.slice(0, -1)) {
    const title = titleOf(token, lexer);
    end += token.raw.length;
    if (title !== undefined) return { title, end: isFirst && token.type === "heading" ? end : undefined };
    isFirst &&= token.type === "space";
  }
  return undefined;
}

export function firstHeading(markdown: string): Heading | undefined {
  try {
    for (const length of STARTS) {
      const heading = headingIn(markdown.slice(0, length), markdown.length <= length);
      if (heading !== undefined || markdown.length <= length) return heading;
    }
  } catch {
    // Quotations nested thousands deep overflow the parser's stack. The file is still good without a title.
  }
  return undefined;
}
