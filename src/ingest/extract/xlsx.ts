// An Excel workbook. A formula gives the value that was saved with it.
import { format, getFormatDateInfo, isDateFormat, isPercentFormat } from "numfmt";
import { type Archive, type Attributes, prefixed } from "./archive.js";
import { broken } from "./limits.js";
import { linksFrom, officeTitle, pathsOfType } from "./office-parts.js";
import { numberText, Workbook } from "./workbook.js";

const [DATE, DATE_AND_TIME] = ["yyyy-mm-dd", 'yyyy-mm-dd"T"hh:mm:ss'];
/** The number formats that a file names only by their ids: [first id, last id, pattern]. */
const BUILT_IN: [number, number, string][] = [
  [9, 9, "0%"],
  [10, 10, "0.00%"],
  [14, 17, DATE],
  [18, 21, "hh:mm:ss"],
  [22, 22, DATE_AND_TIME],
  [32, 33, "hh:mm:ss"],
  [27, 36, DATE],
  [45, 47, "[h]:mm:ss"],
  [50, 58, DATE],
];
/** Old Macintosh workbooks count days from 1904, not from 1900. */
const DAYS_TO_1904 = 1462;

type ShowNumber = (value: string) => string;

/** Dates become ISO dates. Times, percentages and codes such as 007 are as shown. Other numbers are plain. */
function numberStyle(pattern: string, dayOffset: number): ShowNumber {
  const showAs = (shown: string, offset = 0): ShowNumber => {
    return (value) => format(shown, Number(value) + offset, { nbsp: false, throws: false });
  };
  try {
    if (!isDateFormat(pattern)) return isPercentFormat(pattern) || /^00/.test(pattern) ? showAs(pattern) : numberText;
    const { type } = getFormatDateInfo(pattern);
    return type === "time" ? showAs(pattern) : showAs(type === "date" ? DATE : DATE_AND_TIME, dayOffset);
  } catch {
    // A pattern that cannot be parsed.
    return numberText;
  }
}

async function readStyles(archive: Archive, path: string | undefined, dayOffset: number): Promise<ShowNumber[]> {
  const patterns = new Map<number, string | undefined>();
  const styles: ShowNumber[] = [];
  if (path === undefined) return styles;
  await archive.walk(path, {
    open(name, { numFmtId, formatCode }, parent) {
      const id = Number(numFmtId);
      if (name === "numFmt" && parent === "numFmts") patterns.set(id, formatCode);
      if (name !== "xf" || parent !== "cellXfs") return;
      const pattern = patterns.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2];
      styles.push(pattern === undefined ? numberText : numberStyle(pattern, dayOffset));
    },
  });
  return styles;
}

/** Excel writes a character that XML forbids as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

async function readSharedStrings(archive: Archive, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  let string = "";
  if (path === undefined) return strings;
  await archive.walk(path, {
    open: (name) => name === "rPh" && "skip",
    text(text, parent) {
      if (parent === "t") string += text;
    },
    close(name) {
      if (name !== "si") return;
      strings.push(unescaped(string));
      string = "";
    },
  });
  return strings;
}

/** From 0, for a reference such as "AB12". */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? "")?.[0];
  return letters ? [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

type ShowCell = (value: string, cell: Attributes) => string;

function readSheet(archive: Archive, path: string, workbook: Workbook, show: ShowCell): Promise<void> {
  let [line, column, value] = [0, -1, ""];
  let cells: string[] = [];
  let cell: Attributes = {};
  return archive.walk(path, {
    open(name, attributes) {
      if (name === "row") [line, column, cells] = [Number(attributes.r) || line + 1, -1, []];
      else if (name === "c") [cell, column, value] = [attributes, columnOf(attributes.r) ?? column + 1, ""];
      return name === "rPh" && "skip";
    },
    text(text, parent) {
      if (parent === "v" || parent === "t") value += text;
    },
    close(name) {
      if (name === "c" && value !== "") workbook.put(cells, column, show(value, cell));
      else if (name === "row") workbook.addRow(line, cells);
    },
  });
}

export async function readXlsx(archive: Archive, main: string): Promise<Workbook> {
  const links = await linksFrom(archive, main);
  const is1904 = /^(1|true)$/.test((await archive.elements(main, "workbookPr"))[0]?.date1904 ?? "");
  const styles = await readStyles(archive, pathsOfType(links, "styles")[0], is1904 ? DAYS_TO_1904 : 0);
  const strings = await readSharedStrings(archive, pathsOfType(links, "sharedStrings")[0]);
  const show: ShowCell = (value, { t: type = "n", s: style = "0" }) => {
    if (type === "s") return strings[Number(value)] ?? "";
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    return type === "n" ? (styles[Number(style)] ?? numberText)(value) : unescaped(value);
  };
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const workbook = new Workbook();
  workbook.title = await officeTitle(archive);
  for (const sheet of await archive.elements(main, "sheet")) {
    const path = paths.get(prefixed(sheet, "id"));
    if (path === undefined && sheet.state !== "veryHidden") throw broken("one of its sheets is missing");
    workbook.startSheet(sheet.name ?? "");
    if (path !== undefined) await readSheet(archive, path, workbook, show);
  }
  return workbook;
}
