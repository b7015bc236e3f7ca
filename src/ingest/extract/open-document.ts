// OpenDocument: text (ODT), slides (ODP) and spreadsheets (ODS). All keep their content in one part.
import { type Archive, type Attributes, prefixed, type XmlVisitor } from "./archive.js";
import { type Extract, joinPages, joinParagraphs, statedTitle } from "./extract.js";
import { Flow } from "./flow.js";
import { Unreadable } from "./limits.js";
import { raised } from "./raised.js";
import { numberText, Workbook } from "./workbook.js";

/** Deleted text, the marks of notes, the author of a comment, and page numbers. */
const NOT_SHOWN = new Set(
  `tracked-changes note-citation creator creator-initials date-string binary-data page-number page-count
   ruby-text scripts forms index-title-template`.split(/\s+/),
);
/** These names also serve for fields in the text, so the parent decides. */
const DESCRIPTIONS = new Set(["annotation date", "frame title", "frame desc"]);
/** These stand in the middle of a sentence, so their text is moved to the end. */
const ASIDES = ["note", "annotation"];

class TextVisitor implements XmlVisitor {
  readonly flow = new Flow();
  readonly asides = new Flow();
  private asideDepth = 0;
  private paragraphDepth = 0;
  private inTitleFrame = false;
  /** A paragraph that was formatted by hand gets a style of its own, whose parent is the one that was chosen. */
  private readonly titleStyles = new Set<string | undefined>(["Title"]);
  /** The style that is being defined. */
  private style: string | undefined;
  /** For each open span, whether it is a superscript. */
  private readonly spans: boolean[] = [];

  constructor(readonly raisedStyles = new Set<string | undefined>(["Superscript"])) {}

  private get target(): Flow {
    return this.asideDepth > 0 ? this.asides : this.flow;
  }

  open(name: string, attributes: Attributes, parent: string | undefined): unknown {
    this.noteStyle(name, attributes);
    if (NOT_SHOWN.has(name) || DESCRIPTIONS.has(`${parent} ${name}`)) return "skip";
    const { target } = this;
    if (name === "p" || name === "h") {
      this.paragraphDepth++;
      target.endParagraph();
      const isTitle = this.inTitleFrame || this.titleStyles.has(prefixed(attributes, "style-name"));
      if (isTitle || name === "h") target.markHeading();
    } else if (ASIDES.includes(name)) this.asideDepth++;
    else if (name === "frame") this.inTitleFrame = prefixed(attributes, "class") === "title";
    else if (name === "span") this.spans.push(this.raisedStyles.has(prefixed(attributes, "style-name")));
    else if (name === "s") target.gap("space");
    else if (name === "tab") target.gap("cell");
    else if (name === "line-break") target.gap("line");
    else if (name === "table-cell") target.startCell();
    return undefined;
  }

  close(name: string): void {
    const { target } = this;
    if (name === "p" || name === "h") this.paragraphDepth--;
    if (name === "p" || name === "h" || name === "table") target.endParagraph();
    else if (ASIDES.includes(name)) this.asideDepth--;
    else if (name === "frame") this.inTitleFrame = false;
    else if (name === "span") this.spans.pop();
    else if (name === "table-cell") target.endCell();
    else if (name === "table-row") target.gap("line");
  }

  text(text: string): void {
    if (this.paragraphDepth > 0) this.target.addCollapsed(this.spans.includes(true) ? raised(text) : text);
  }

  private noteStyle(name: string, attributes: Attributes): void {
    if (name === "style") this.style = prefixed(attributes, "name");
    if (name === "style" && prefixed(attributes, "parent-style-name") === "Title") this.titleStyles.add(this.style);
    const position = name === "text-properties" ? prefixed(attributes, "text-position") : undefined;
    if (position !== undefined && this.style !== undefined && /^(super|[1-9])/.test(position))
      this.raisedStyles.add(this.style);
  }
}

async function readText(archive: Archive): Promise<Extract> {
  const [body, margins] = [new TextVisitor(), new TextVisitor()];
  await archive.walk("content.xml", body);
  if (archive.has("styles.xml")) await archive.walk("styles.xml", margins);
  return { title: body.flow.heading, text: joinParagraphs([body.flow, body.asides, margins.flow].map(String)) };
}

async function readSlides(archive: Archive): Promise<Extract> {
  const slides: string[] = [];
  let visitor = new TextVisitor();
  let title: string | undefined;
  await archive.walk("content.xml", {
    open: (name, attributes, parent) => visitor.open(name, attributes, parent),
    text: (text) => visitor.text(text),
    close(name) {
      if (name !== "page") return visitor.close(name);
      slides.push(joinParagraphs([visitor.flow, visitor.asides].map(String)));
      title ??= visitor.flow.heading;
      visitor = new TextVisitor(visitor.raisedStyles);
    },
  });
  return { title, ...joinPages(slides) };
}

/** Dates become ISO dates. Times, percentages and codes such as 007 are as shown. Other numbers are plain. */
function cellValue(cell: Attributes, shown: string): string {
  const type = prefixed(cell, "value-type");
  if (type === "date") return prefixed(cell, "date-value")?.replace(/T00:00:00$|\.\d+$/, "") ?? shown;
  if (type === "boolean") return prefixed(cell, "boolean-value")?.toUpperCase() ?? shown;
  const isPlain = (type === "float" && !/^0\d/.test(shown)) || type === "currency" || shown === "";
  return isPlain ? numberText(prefixed(cell, "value") ?? shown) : shown;
}

function repeats(attributes: Attributes, what: "rows" | "columns"): number {
  return Math.max(1, Math.floor(Number(prefixed(attributes, `number-${what}-repeated`))) || 1);
}

async function readSheets(archive: Archive): Promise<Workbook> {
  const workbook = new Workbook();
  let [line, height, column] = [1, 1, 0];
  let cells: string[] = [];
  let cell: { attributes: Attributes; visitor: TextVisitor } | undefined;
  const isCell = (name: string) => name === "table-cell" || name === "covered-table-cell";
  await archive.walk("content.xml", {
    open(name, attributes, parent) {
      if (cell !== undefined) return name === "frame" ? "skip" : cell.visitor.open(name, attributes, parent);
      if (name === "shapes" || name === "tracked-changes") return "skip";
      if (isCell(name)) cell = { attributes, visitor: new TextVisitor() };
      else if (name === "table-row") [height, column, cells] = [repeats(attributes, "rows"), 0, []];
      else if (name === "table") {
        workbook.startSheet(prefixed(attributes, "name") ?? "");
        line = 1;
      }
      return undefined;
    },
    text: (text) => cell?.visitor.text(text),
    close(name) {
      if (cell !== undefined && isCell(name)) {
        const width = repeats(cell.attributes, "columns");
        const shown = cell.visitor.flow.toString().replaceAll("\n\n", "\n");
        workbook.put(cells, column, cellValue(cell.attributes, shown), width);
        [cell, column] = [undefined, column + width];
      } else if (cell !== undefined) cell.visitor.close(name);
      else if (name === "table-row") {
        workbook.addRow(line, cells, height);
        line += height;
      }
    },
  });
  return workbook;
}

export async function readOpenDocument(archive: Archive, mediaType: string): Promise<Extract | Workbook> {
  const manifest = "META-INF/manifest.xml";
  if (archive.has(manifest) && archive.bytes(manifest).includes("encryption-data")) {
    throw new Unreadable("encrypted", "it needs a password");
  }
  const read = /spreadsheet/.test(mediaType) ? readSheets : /presentation/.test(mediaType) ? readSlides : readText;
  const content = await read(archive);
  content.title = statedTitle(await archive.title("meta.xml")) ?? content.title;
  return content;
}
