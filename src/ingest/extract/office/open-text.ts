// The text of OpenDocument's elements, which documents, slides, cells and charts all share.
import { type Archive, type Attributes, prefixed, resolvePart, type XmlVisitor } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { type Extract, joinExtracts } from "../extract.js";
import { names } from "../names.js";
import { Flows } from "./flow.js";
import { inFont, privateInFont } from "./symbols.js";

/** Deleted text, the marks of notes, the author of a comment, page numbers, and a form's secrets. */
const NOT_SHOWN = names(
  `tracked-changes note-citation creator creator-initials date-string binary-data page-number page-count scripts
   index-title-template hidden password`,
);
/** These names also serve for shown text, so the parent decides. */
const DESCRIPTIONS = new Set(["annotation date", "frame title", "frame desc", "semantics annotation"]);
/** These stand in the middle of a sentence, so their text is moved to the end. */
const ASIDES = names("note annotation forms");
/** These may stand in the middle of a word, so their text follows the paragraph. */
const INSETS = names("frame custom-shape g rect ellipse circle line connector caption polygon path ruby-text");
/** Paragraphs, a slide's header and footer, and the symbols of an equation, which is in MathML. */
const PARAGRAPHS = names("p h header-decl footer-decl math");
const IN_EQUATION = names("mi mn mo mtext");
/** The controls of a form that show their `value`. */
const BOXES = names("text textarea formatted-text combobox number date time");

interface Style {
  isTitle?: boolean;
  isRaised?: boolean;
  isHidden?: boolean;
  font?: string;
}
export type Styles = Map<string | undefined, Style>;

export const usualStyles = (): Styles =>
  new Map().set("Title", { isTitle: true }).set("Superscript", { isRaised: true });

export class OpenText implements XmlVisitor {
  private readonly body = new Flows();
  private readonly asides = new Flows();
  /** The paths of embedded charts, equations and files. */
  private readonly objects: string[] = [];
  private asideDepth = 0;
  /** The styles of the open paragraphs and spans. An inset has none, since only its paragraphs hold text. */
  private readonly within: (Style | undefined)[] = [];
  private inTitleFrame = false;
  /** The style that is being defined. */
  private defined: Style = {};

  constructor(private readonly styles: Styles) {}

  private get flows(): Flows {
    return this.asideDepth > 0 ? this.asides : this.body;
  }

  open(name: string, attributes: Attributes, parent: string | undefined): unknown {
    if (NOT_SHOWN.has(name) || DESCRIPTIONS.has(`${parent} ${name}`)) return "skip";
    const flow = this.flows.current;
    const style = this.styles.get(prefixed(attributes, "style-name"));
    if (PARAGRAPHS.has(name)) {
      this.within.push(style ?? {});
      flow.endParagraph();
      if (this.inTitleFrame || style?.isTitle || name === "h") flow.markTitle();
      if (name === "h") flow.markHeading(Number(prefixed(attributes, "outline-level")) || 1);
    } else if (INSETS.has(name)) {
      if (name === "frame") this.inTitleFrame = prefixed(attributes, "class") === "title";
      this.within.push(name === "ruby-text" ? {} : undefined);
      this.flows.startInset();
    } else if (name === "span") this.within.push({ ...this.within.at(-1), ...style });
    else if (ASIDES.has(name)) this.asideDepth++;
    else if (name === "s" || IN_EQUATION.has(name)) flow.gap("space");
    else if (name === "tab") flow.gap("cell");
    else if (name === "line-break") flow.gap("line");
    else if (name === "table-cell") flow.startCell();
    else if (name === "bookmark" || name === "bookmark-start") flow.markBookmark(prefixed(attributes, "name"));
    else if (name === "object" || name === "object-ole") this.objects.push(prefixed(attributes, "href") ?? "");
    else if (name === "style" || name === "text-properties") this.define(name, attributes);
    else if (parent === "form" || parent === "listbox") flow.addParagraph(shownByControl(name, attributes));
    return undefined;
  }

  close(name: string): void {
    const flow = this.flows.current;
    if (PARAGRAPHS.has(name) || INSETS.has(name) || name === "span") this.within.pop();
    if (PARAGRAPHS.has(name) || name === "table") flow.endParagraph();
    else if (INSETS.has(name)) {
      this.inTitleFrame = false;
      this.flows.endInset();
    } else if (ASIDES.has(name)) this.asideDepth--;
    else if (name === "table-cell") flow.endCell();
    else if (name === "table-row") flow.gap("line");
    else if (name === "style") this.defined = {};
  }

  text(stored: string): void {
    const style = this.within.at(-1);
    if (style === undefined || style.isHidden) return;
    const text = privateInFont(inFont(stored, style.font));
    if (style.isRaised) this.flows.current.addRaised(text);
    else this.flows.current.addCollapsed(text);
  }

  /** The text without its notes and embedded objects. */
  own(): Extract {
    return this.body.current.finish();
  }

  /** The notes and comments, and the text of the embedded objects. */
  async more(archive: Archive): Promise<Extract> {
    const parts = [this.asides.current.finish().text];
    for (const link of this.objects.filter(Boolean)) {
      const object = await unlessBroken(archive.context, "an object", () => readObject(archive, resolvePart("", link)));
      parts.push(object?.text ?? "");
    }
    return joinExtracts(parts);
  }

  private define(name: string, attributes: Attributes): void {
    if (name === "style") {
      // A paragraph that was formatted by hand gets a style of its own, whose parent is the one that was chosen.
      this.defined = { ...this.styles.get(prefixed(attributes, "parent-style-name")) };
      const own = prefixed(attributes, "name");
      if (own !== undefined) this.styles.set(own, Object.assign(this.defined, this.styles.get(own)));
      return;
    }
    const [position, font] = [prefixed(attributes, "text-position"), prefixed(attributes, "font-name")];
    if (position !== undefined) this.defined.isRaised = /^(super|[1-9])/.test(position);
    if (prefixed(attributes, "display") === "none") this.defined.isHidden = true;
    // Fonts that are declared twice get a number.
    if (font !== undefined) this.defined.font = font.replace(/\d+$/, "");
  }
}

function shownByControl(name: string, attributes: Attributes): string {
  const [label = "", typed, preset] = ["label", "current-value", "value"].map((key) => prefixed(attributes, key));
  const isChosen = ["current-selected", "selected"].some((key) => prefixed(attributes, key) === "true");
  if (name === "option") return isChosen ? label : "";
  return BOXES.has(name) ? (typed ?? preset ?? "") : label;
}

/** An object is a file, or a folder with the parts of a document. A link to another file is neither. */
async function readObject(archive: Archive, path: string): Promise<Extract | undefined> {
  if (archive.has(path)) return archive.context.readInner(archive.file(path));
  if (!archive.has(`${path}/content.xml`)) return undefined;
  const object = new OpenText(usualStyles());
  await archive.walk(`${path}/content.xml`, object);
  return object.own();
}
