// OpenDocument: text (ODT), slides and drawings (ODP, ODG) and spreadsheets (ODS). All keep their content in one part.
import { type Archive, type Attributes, prefixed } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { type Extract, joinExtracts, joinPages, statedTitle } from "../extract.js";
import { needsPassword } from "../limits.js";
import { OpenText, type Styles, usualStyles } from "./open-text.js";
import { type Cell, marginText, numberText, type Sheet, Workbook } from "./workbook.js";

/** The fields of a sheet's header, in Excel's notation. */
const FIELD_CODES = new Map(
  Object.entries({ "page-number": "&P", "page-count": "&N", "sheet-name": "&A", title: "&F", date: "&D", time: "&T" }),
);

/** Fills `styles`, and returns what the pages repeat: headers, footers, and the fixed text of master slides. */
async function readMargins(archive: Archive, styles: Styles, isWorkbook: boolean): Promise<string> {
  const margins = new OpenText(styles);
  if (!archive.has("styles.xml")) return "";
  await archive.walk("styles.xml", {
    open(name, attributes, parent) {
      const code = isWorkbook ? FIELD_CODES.get(name) : undefined;
      if (code !== undefined) margins.text(code);
      const isPlaceholder = name === "frame" && prefixed(attributes, "class") !== undefined;
      const isOff = prefixed(attributes, "display") === "false";
      return code !== undefined || isPlaceholder || isOff ? "skip" : margins.open(name, attributes, parent);
    },
    text: (text) => margins.text(isWorkbook ? text.replaceAll("&", "&&") : text),
    close: (name) => margins.close(name),
  });
  const { text } = margins.own();
  if (!isWorkbook) return text;
  return marginText(text).replace(/^[^\p{L}\p{N}]*$/u, "");
}

async function readText(archive: Archive, styles: Styles, margins: string): Promise<Extract> {
  const visitor = new OpenText(styles);
  await archive.walk("content.xml", visitor);
  const body = visitor.own();
  return { title: body.title, ...joinExtracts([body, await visitor.more(archive), margins]) };
}

async function readSlides(archive: Archive, styles: Styles, margins: string): Promise<Extract> {
  const visitors = [new OpenText(styles)];
  await archive.walk("content.xml", {
    open: (name, attributes, parent) => visitors[visitors.length - 1].open(name, attributes, parent),
    text: (text) => visitors[visitors.length - 1].text(text),
    close: (name) =>
      name === "page" ? visitors.push(new OpenText(styles)) : visitors[visitors.length - 1].close(name),
  });
  const slides: string[] = [];
  let title: string | undefined;
  for (const visitor of visitors.slice(0, -1)) {
    const own = visitor.own();
    title ??= own.title;
    slides.push(joinExtracts([own, await visitor.more(archive), slides.length === 0 ? margins : ""]).text);
  }
  return { title, ...joinPages(slides) };
}

function cellOf(cell: Attributes, shown: string): Cell {
  const type = prefixed(cell, "value-type");
  const isPlain = (type === "float" && !/^0\d/.test(shown)) || type === "currency" || shown === "";
  let value = isPlain ? numberText(prefixed(cell, "value") ?? shown) : shown;
  if (type === "date") value = prefixed(cell, "date-value")?.replace(/T00:00:00$|\.\d+$/, "") ?? shown;
  if (type === "boolean") value = prefixed(cell, "boolean-value")?.toUpperCase() ?? shown;
  return { value, shown: shown || value };
}

function repeats(attributes: Attributes, what: "rows" | "columns"): number {
  return Math.max(1, Math.floor(Number(prefixed(attributes, `number-${what}-repeated`))) || 1);
}

async function readSheets(archive: Archive, styles: Styles, margins: string): Promise<Workbook> {
  const workbook = new Workbook();
  /** What lies on each sheet besides its cells. */
  const overlays = new Map<Sheet, OpenText>();
  let overlay = new OpenText(styles);
  let [line, height, column] = [1, 1, 0];
  let cell: { attributes: Attributes; text: OpenText } | undefined;
  /** The elements that are open in a note or a drawing. */
  let overlaid = 0;
  const isCell = (name: string) => name === "table-cell" || name === "covered-table-cell";
  await archive.walk("content.xml", {
    open(name, attributes, parent = "") {
      if (
        overlaid > 0 ||
        /^(shapes|forms|automatic-styles)$/.test(name) ||
        (isCell(parent) && !/^([ph]|list)$/.test(name))
      ) {
        return overlay.open(name, attributes, parent) ?? overlaid++;
      }
      if (cell !== undefined) return cell.text.open(name, attributes, parent);
      if (isCell(name)) cell = { attributes, text: new OpenText(styles) };
      else if (name === "table-row") [height, column] = [repeats(attributes, "rows"), 0];
      else if (name === "table") {
        [overlay, line] = [new OpenText(styles), 1];
        overlays.set(workbook.startSheet(prefixed(attributes, "name") ?? ""), overlay);
      }
      return name === "tracked-changes" && "skip";
    },
    text: (text) => (overlaid > 0 ? overlay : cell?.text)?.text(text),
    close(name) {
      if (overlaid > 0) {
        overlaid--;
        overlay.close(name);
      } else if (cell !== undefined && isCell(name)) {
        const width = repeats(cell.attributes, "columns");
        workbook.put(column, cellOf(cell.attributes, cell.text.own().text.replaceAll("\n\n", "\n")), width);
        [cell, column] = [undefined, column + width];
      } else if (cell !== undefined) cell.text.close(name);
      else if (name === "table-row") {
        workbook.endRow(line, height);
        line += height;
      }
    },
  });
  for (const [sheet, text] of overlays) sheet.asides = [text.own().text, (await text.more(archive)).text];
  workbook.sheets[0]?.asides.push(margins);
  return workbook;
}

export async function readOpenDocument(archive: Archive, mediaType: string): Promise<Extract | Workbook> {
  const manifest = "META-INF/manifest.xml";
  if (archive.has(manifest) && (await archive.bytes(manifest)).includes("encryption-data")) throw needsPassword();
  const isWorkbook = mediaType.includes("spreadsheet");
  const read = isWorkbook ? readSheets : /presentation|graphics/.test(mediaType) ? readSlides : readText;
  const styles = usualStyles();
  const margins = await unlessBroken(archive.context, "its styles", () => readMargins(archive, styles, isWorkbook));
  const content = await read(archive, styles, margins ?? "");
  content.title = statedTitle((await archive.texts("meta.xml", "title"))[0]) ?? content.title;
  return content;
}
