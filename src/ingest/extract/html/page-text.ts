// Gathers the title of a web page and the text that a browser would show, from its elements in order.
import { type Gap, TextBuilder } from "../extract.js";
import { raised } from "../raised.js";

export type Attributes = Record<string, string | undefined>;

const names = (list: string) => new Set(list.split(/\s+/));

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
const CELLS = names("td th button select input img text rt marquee meter progress svg");
/** A footer in one of these belongs to the content, as the source of a quotation does. */
const CONTENT_BLOCKS = names("article blockquote figure section");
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

interface Context {
  around: Gap;
  /** A flex or grid box, whose children are all blocks. */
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
  /** In a link to a place in a page, as the mark of a footnote is. */
  reference?: boolean;
}

export class PageText {
  title: string | undefined;
  readonly whole = new TextBuilder();
  readonly withoutMenus = new TextBuilder();
  private readonly outer: Context[] = [];
  private context: Context = { around: "none" };
  private isAfterLink = false;

  get depth(): number {
    return this.outer.length;
  }

  open(tag: string, attributes: Attributes): void {
    const parent = this.context;
    const isMenu = isMenuOrFooter(tag, attributes, parent.content === true);
    const visibility = VISIBILITY.exec(attributes.style ?? "")?.[1];
    const display = DISPLAY.exec(attributes.style ?? "")?.[1].toLowerCase() ?? "";
    const isUnseen = UNSEEN.has(tag) || (parent.drawing && UNSEEN_IN_DRAWING.has(tag)) || display === "none";
    this.outer.push(parent);
    this.context = {
      around: gapAround(tag, parent.arranges || BLOCK_DISPLAY.test(display)),
      arranges: /(flex|grid)$/.test(display),
      superscript: parent.superscript || tag === "sup",
      link: tag === "a" && attributes.href !== undefined,
      reference: parent.reference || (tag === "a" && attributes.href?.includes("#")),
      unseen: parent.unseen || isUnseen || isHidden(tag, attributes),
      invisible: visibility === undefined ? parent.invisible : visibility.toLowerCase() !== "visible",
      preformatted: parent.preformatted || PREFORMATTED.has(tag),
      drawing: (parent.drawing && tag !== "foreignobject") || tag === "svg" || tag === "math",
      title: tag === "title" && !parent.drawing && this.title === undefined,
      content: parent.content || CONTENT_BLOCKS.has(tag),
      // A menu that was never closed must not take the page's content with it.
      menu: isMenu || (parent.menu && tag !== "main" && attributes.role !== "main"),
    };
    // Only a style sheet keeps the links of a menu apart.
    this.gap(this.context.link && this.isAfterLink ? "space" : this.context.around);
  }

  close(): void {
    const { around, link, unseen } = this.context;
    this.gap(around);
    if (link && !unseen) this.isAfterLink = true;
    this.context = this.outer.pop() ?? this.context;
  }

  text(text: string): void {
    const { title, unseen, invisible, preformatted, menu, reference, superscript } = this.context;
    if (title) this.title = (this.title ?? "") + text;
    if (invisible) this.gap("space");
    if (unseen || invisible) return;
    this.isAfterLink = false;
    // A footnote's number must not become part of the word before it.
    const shown = reference && /^\d{1,3}$/.test(text) ? ` ${text} ` : superscript ? raised(text) : text;
    for (const builder of menu ? [this.whole] : [this.whole, this.withoutMenus]) {
      if (preformatted) builder.add(text);
      else builder.addCollapsed(shown);
    }
    if (menu) this.withoutMenus.gap("space");
  }

  private gap(gap: Gap): void {
    if (this.context.unseen) return;
    this.whole.gap(gap);
    this.withoutMenus.gap(gap);
  }
}
