// An Excel workbook. A formula gives the value that was saved with it.
import { type Archive, type Attributes, prefixed } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { broken } from "../limits.js";
import { raised } from "../raised.js";
import { type NumberStyle, numberStyle } from "./numbers.js";
import { linksFrom, officeTitle, pathOfType, RelatedParts } from "./parts.js";
import { inFont } from "./symbols.js";
import { type Cell, hasContent, marginText, Workbook } from "./workbook.js";

/** What Excel puts before its copy of a threaded comment, for older versions to show. */
const THREAD_NOTICE = /^\[[^\]\n]{1,50}\]\s.{1,500}?linkid=870924\s*/gms;

async function readStyles(archive: Archive, path: string | undefined, is1904: boolean): Promise<NumberStyle[]> {
  const patterns = new Map<number, string | undefined>();
  const styles: NumberStyle[] = [];
  if (path === undefined) return styles;
  await archive.walk(path, {
    open(name, { numFmtId, formatCode }, parent) {
      const id = Number(numFmtId);
      if (name === "numFmt" && parent === "numFmts") patterns.set(id, formatCode);
      if (name === "xf" && parent === "cellXfs") styles.push(numberStyle({ id, pattern: patterns.get(id), is1904 }));
    },
  });
  return styles;
}

/** Excel writes a character that XML forbids as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Gathers one cell's content, which may be runs in several styles. */
class CellText {
  private value = "";
  private shown = "";
  private run: { font?: string; isRaised?: boolean } = {};

  open(name: string, { val }: Attributes): unknown {
    if (name === "r") this.run = {};
    else if (name === "rFont") this.run.font = val;
    else if (name === "vertAlign") this.run.isRaised = val === "superscript";
    return name === "rPh" && "skip";
  }

  text(text: string, parent: string): void {
    if (parent !== "t" && parent !== "v") return;
    const { font, isRaised } = this.run;
    this.value += text;
    this.shown += isRaised ? raised(text, this.shown.slice(-8)) : font ? inFont(text, font) : text;
  }

  /** Starts afresh. */
  take(): Cell | string {
    const { value, shown } = this;
    [this.value, this.shown, this.run] = ["", "", {}];
    return value === shown ? unescaped(value) : { value: unescaped(value), shown: unescaped(shown) };
  }
}

async function readSharedStrings(archive: Archive, path: string | undefined): Promise<(Cell | string)[]> {
  const strings: (Cell | string)[] = [];
  const content = new CellText();
  if (path === undefined) return strings;
  await archive.walk(path, {
    open: (name, attributes) => content.open(name, attributes),
    text: (text, parent) => content.text(text, parent),
    close: (name) => name === "si" && strings.push(content.take()),
  });
  return strings;
}

/** From 0, for a reference such as "AB12". */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? "")?.[0];
  return letters ? [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

type ShowCell = (stored: string, cell: Attributes) => Cell | string;

/** Returns the page headers and footers. */
async function readCells(archive: Archive, path: string, workbook: Workbook, show: ShowCell): Promise<string[]> {
  let [line, column] = [0, -1];
  let cell: Attributes = {};
  const content = new CellText();
  const margins = new Map<string, string>();
  await archive.walk(path, {
    open(name, attributes) {
      if (name === "row") [line, column] = [Number(attributes.r) || line + 1, -1];
      else if (name === "c") [cell, column] = [attributes, columnOf(attributes.r) ?? column + 1];
      return content.open(name, attributes);
    },
    text(text, parent) {
      if (parent.endsWith("Header") || parent.endsWith("Footer"))
        margins.set(parent, (margins.get(parent) ?? "") + text);
      else content.text(text, parent);
    },
    close(name) {
      if (name === "row") workbook.endRow(line);
      const stored = name === "c" ? content.take() : "";
      if (stored !== "") workbook.put(column, typeof stored === "string" ? show(stored, cell) : stored);
    },
  });
  return Array.from(margins.values(), marginText);
}

export async function readXlsx(archive: Archive, main: string): Promise<Workbook> {
  const { context } = archive;
  const links = await linksFrom(archive, main);
  const is1904 = /^(1|true)$/.test((await archive.elements(main, "workbookPr"))[0]?.date1904 ?? "");
  const [stylesPath, stringsPath] = ["styles", "sharedStrings"].map((type) => pathOfType(links, type));
  const styles = await unlessBroken(context, "its number formats", () => readStyles(archive, stylesPath, is1904));
  const strings = await unlessBroken(context, "its words", () => readSharedStrings(archive, stringsPath));
  const plain = numberStyle({});
  const show: ShowCell = (stored, { t: type = "n", s: style = "0" }) => {
    if (type === "s") return strings?.[Number(stored)] ?? "";
    if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
    return type === "n" ? (styles?.[Number(style)] ?? plain)(stored) : stored;
  };
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const [workbook, related] = [new Workbook(), new RelatedParts(archive)];
  workbook.title = await officeTitle(archive);
  let isAnyWhole = false;
  for (const listed of await archive.elements(main, "sheet")) {
    const path = paths.get(prefixed(listed, "id"));
    // Macros are listed like this.
    if (path === undefined && listed.state === "veryHidden") continue;
    const sheet = workbook.startSheet(listed.name ?? "");
    await unlessBroken(context, `some or all of the sheet ${JSON.stringify(sheet.name)}`, async () => {
      if (path === undefined) throw broken("it is missing");
      const margins = await readCells(archive, path, workbook, show);
      sheet.asides = [...(await related.of(path)).map(({ text }) => text.replace(THREAD_NOTICE, "")), ...margins];
      isAnyWhole = true;
    });
  }
  if (!isAnyWhole && !workbook.sheets.some(hasContent)) throw broken("none of its sheets can be read");
  return workbook;
}
