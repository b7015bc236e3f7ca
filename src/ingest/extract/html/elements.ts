// What each element of a web page does to the text inside it.
import type { Gap } from "../extract.js";
import { names } from "../names.js";

export type Attributes = Record<string, string | undefined>;

const UNSEEN = names("script style template title noembed noframes noscript iframe datalist rp audio video canvas");
const UNSEEN_IN_DRAWING = names("desc metadata defs annotation annotation-xml");
const PREFORMATTED = names("pre textarea listing xmp plaintext");
const PARAGRAPHS = names(
  "p h1 h2 h3 h4 h5 h6 pre listing xmp plaintext blockquote table ul ol dl figure hr article section",
);
const LINES = names(
  `div li dt dd tr br address aside caption center details dialog dir fieldset figcaption footer form header hgroup
   legend main menu nav optgroup option search summary textarea body`,
);
const CELLS = names("td th button select input img text marquee meter progress svg");
/** A footer in one of these belongs to the content, as the source of a quotation does. */
const CONTENT_BLOCKS = names("article blockquote figure section");
/** MathML that sets its children apart, as a fraction does. */
const STACKS = names("mfrac mroot msub msup msubsup munder mover munderover mmultiscripts mtable mtr");
const PAGE_MARKER = /(^|\s)((doc-)?pagebreak|page-?(num|no|number))(\s|$)/i;
const VISIBILITY = /(?:^|;)\s*visibility\s*:\s*(hidden|collapse|visible)/i;
const DISPLAY = /(?:^|;)\s*display\s*:\s*([a-z-]+)/i;
const BLOCK_DISPLAY = /^(block|flex|grid|flow-root|list-item|table(-.*)?)$/;
const MENU_ROLE = /^\s*(navigation|menu|menubar|contentinfo)\b/i;
/** What pages from before those elements and roles call their boxes. "menu" is not here: a restaurant has one too. */
const MENU_NAME = /(^|\s)((site|main|page|top)[-_]?)?(nav|navbar|navigation|navheader|navfooter|breadcrumbs?)(\s|$)/i;
const FOOTER_NAME = /(^|\s)((site|main|page)[-_]?)?footer(\s|$)/i;

export function hidesContent(tag: string): boolean {
  return UNSEEN.has(tag);
}

/** `isBlock` is what the element's own style, or its parent's, makes of it. */
function gapAround(tag: string, isBlock: boolean): Gap {
  if (PARAGRAPHS.has(tag)) return "paragraph";
  return LINES.has(tag) ? "line" : CELLS.has(tag) || isBlock ? "space" : "none";
}

function isHidden(tag: string, { hidden, open }: Attributes): boolean {
  return (hidden !== undefined && hidden !== "until-found") || (tag === "dialog" && open === undefined);
}

function isMenuOrFooter(tag: string, attributes: Attributes, isInContent: boolean): boolean {
  if (tag === "nav" || MENU_ROLE.test(attributes.role ?? "")) return true;
  const boxName = tag === "div" || tag === "ul" ? `${attributes.id ?? ""} ${attributes.class ?? ""}` : "";
  return MENU_NAME.test(boxName) || (!isInContent && (tag === "footer" || FOOTER_NAME.test(boxName)));
}

function isPageMarker(attributes: Attributes): boolean {
  return [attributes["epub:type"], attributes.role, attributes.class].some((list) => list && PAGE_MARKER.test(list));
}

/** The id that a link leads to within its own page. */
export function fragmentOf(href: string | undefined): string | undefined {
  if (!href?.startsWith("#")) return undefined;
  try {
    return decodeURIComponent(href.slice(1));
  } catch {
    return href.slice(1);
  }
}

/** How the text in an element is shown. */
export interface Context {
  around: Gap;
  /** Its children all stand apart, as in a flex or grid box. */
  arranges?: boolean;
  superscript?: boolean;
  unseen?: boolean;
  /** Unlike `unseen`, an element inside may undo this. */
  invisible?: boolean;
  preformatted?: boolean;
  /** In SVG or MathML, where a title is a tooltip. */
  drawing?: boolean;
  title?: boolean;
  content?: boolean;
  menu?: boolean;
  link?: boolean;
  ruby?: boolean;
  /** Shown beside the line, even in the middle of a word: a ruby's reading, or a printed page's number. */
  aside?: boolean;
  /** The address of the link around it, if that leads to a place in a page, as the mark of a footnote does. */
  reference?: string;
}

export function contextOf(tag: string, attributes: Attributes, parent: Context): Context {
  const visibility = VISIBILITY.exec(attributes.style ?? "")?.[1];
  const display = DISPLAY.exec(attributes.style ?? "")?.[1].toLowerCase() ?? "";
  const isUnseen = UNSEEN.has(tag) || (parent.drawing && UNSEEN_IN_DRAWING.has(tag)) || display === "none";
  const around = gapAround(tag, parent.arranges || BLOCK_DISPLAY.test(display));
  const href = tag === "a" ? attributes.href : undefined;
  // A menu that was never closed must not take the page's content with it.
  const staysMenu = parent.menu && tag !== "main" && attributes.role !== "main";
  return {
    around,
    arranges: /(flex|grid)$/.test(display) || STACKS.has(tag),
    superscript: parent.superscript || tag === "sup",
    link: href !== undefined,
    reference: href?.includes("#") ? href : parent.reference,
    unseen: parent.unseen || isUnseen || isHidden(tag, attributes),
    invisible: visibility === undefined ? parent.invisible : visibility.toLowerCase() !== "visible",
    preformatted: parent.preformatted || PREFORMATTED.has(tag),
    drawing: (parent.drawing && tag !== "foreignobject") || tag === "svg" || tag === "math",
    title: tag === "title" && !parent.drawing,
    content: parent.content || CONTENT_BLOCKS.has(tag),
    menu: staysMenu || isMenuOrFooter(tag, attributes, parent.content === true),
    ruby: parent.ruby || tag === "ruby",
    aside: around === "none" && (parent.aside || tag === "rt" || isPageMarker(attributes)),
  };
}
