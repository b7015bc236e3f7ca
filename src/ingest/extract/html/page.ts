// Parses a web page: by the HTML standard, as a browser does, wherever that is possible.
import { Parser } from "htmlparser2";
import { type DefaultTreeAdapterTypes, defaultTreeAdapter, parse } from "parse5";
import { asTitle, type Extract } from "../extract.js";
import { hidesContent } from "./elements.js";
import { PageText } from "./page-text.js";

/** The standard's parser builds a tree, and its cost for a tag grows with the depth. */
const TREE_LIMITS = { characters: 2 ** 24, elements: 2 ** 20, depth: 512 };

class TreeTooLarge extends Error {}

function parseTree(markup: string): DefaultTreeAdapterTypes.Document {
  let [elements, depth] = [0, 0];
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > TREE_LIMITS.depth || ++elements > TREE_LIMITS.elements) throw new TreeTooLarge();
    },
    onItemPop: () => void depth--,
  };
  return parse(markup, { treeAdapter });
}

function visit(node: DefaultTreeAdapterTypes.Node, page: PageText): void {
  if ("value" in node) page.text(node.value);
  if (!("tagName" in node)) return;
  if (page.depth > 2 * TREE_LIMITS.depth) throw new TreeTooLarge();
  page.open(node.tagName.toLowerCase(), Object.fromEntries(node.attrs.map(({ name, value }) => [name, value])));
  for (const child of node.childNodes) visit(child, page);
  page.close();
}

function readAsTree(markup: string, keepMenus: boolean): PageText | undefined {
  if (markup.length > TREE_LIMITS.characters) return undefined;
  try {
    const page = new PageText(keepMenus);
    for (const node of parseTree(markup).childNodes) visit(node, page);
    return page;
  } catch (error) {
    if (error instanceof TreeTooLarge) return undefined;
    throw error;
  }
}

/** Old pages leave thousands of elements open. As in browsers, elements stop nesting at some depth. */
class ShallowParser extends Parser {
  isFull = false;

  protected override isVoidElement(tag: string): boolean {
    return (this.isFull && !hidesContent(tag)) || super.isVoidElement(tag);
  }
}

/** For XHTML, which has CDATA and tags such as <script/>, and for a page that is too large for a tree. */
function readAsStream(markup: string, keepMenus: boolean): PageText {
  const page = new PageText(keepMenus);
  const parser: ShallowParser = new ShallowParser(
    {
      onopentag(tag, attributes) {
        page.open(tag.toLowerCase(), attributes);
        parser.isFull = page.depth > TREE_LIMITS.depth;
      },
      onclosetag: () => page.close(),
      ontext: (text) => page.text(text),
    },
    { recognizeSelfClosing: true, recognizeCDATA: true },
  );
  parser.end(markup.replace(/\r\n?/g, "\n"));
  return page;
}

/** XHTML is often saved as .html. It is taken for XML only if it uses what the HTML parser would misread. */
function needsXml(markup: string): boolean {
  const claimsXml = /<\?xml\s|xmlns=["']http:\/\/www\.w3\.org\/1999\/xhtml/.test(markup.slice(0, 1024));
  return claimsXml && /<(script|style|title|textarea|iframe)\b[^<>]*\/>|(?<![/*]\s{0,9})<!\[CDATA\[/.test(markup);
}

export interface Page extends Extract {
  /** Whether it asks search engines to leave it out. */
  noindex: boolean;
}

export function readPage(markup: string, { isXml = false, keepMenus = false } = {}): Page {
  const tree = isXml || needsXml(markup) ? undefined : readAsTree(markup, keepMenus);
  const page = (tree ?? readAsStream(markup, keepMenus)).finish();
  // A page that is nothing but a menu, such as a table of contents, keeps it.
  if (page.shown.length === 0 && !keepMenus) return readPage(markup, { isXml, keepMenus: true });
  const title = asTitle(page.title);
  return { ...(title && { title }), text: page.shown.toString(), headings: page.headings.found, noindex: page.noindex };
}
