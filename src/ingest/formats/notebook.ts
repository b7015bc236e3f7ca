// A Jupyter notebook: its cells and what they printed, without pictures.
import { stripVTControlCharacters } from "node:util";
import { asTitle, type Extract, joinExtracts, withLinesOf } from "../extract/extract.js";
import { readPage } from "../extract/html/page.js";
import { broken } from "../extract/limits.js";
import { markdownHeadings } from "../extract/markdown-headings.js";
import { isObject } from "./json.js";

type Fields = Record<string, unknown>;

const objectsIn = (list: unknown): Fields[] => (Array.isArray(list) ? list.filter(isObject) : []);

/** Text is stored whole or as a list of lines. */
function textOf(value: unknown): string {
  return [value]
    .flat()
    .filter((line) => typeof line === "string")
    .join("")
    .trim();
}

/** Before version 4, the forms of an output were its own keys, under short names. */
function outputText(output: Fields): string {
  const { ename, evalue, traceback } = output;
  const data = isObject(output.data) ? output.data : output;
  const form = (type: string, short: string) => stripVTControlCharacters(textOf(data[type] ?? data[short]));
  if (typeof ename === "string") {
    const lines = Array.isArray(traceback) ? traceback.join("\n") : "";
    return withLinesOf(`${ename}: ${textOf(evalue)}`, stripVTControlCharacters(lines));
  }
  const markup = form("text/html", "html") || form("image/svg+xml", "svg");
  const rich =
    markup === ""
      ? form("text/markdown", "markdown") || form("text/latex", "latex")
      : readPage(markup, { keepMenus: true }).text;
  const plain = form("text/plain", "text");
  // The plain form of a picture or a page is a label such as <Figure size 640x480>.
  const isPicture = Object.keys(data).some((type) => type.startsWith("image/"));
  return isPicture || (rich !== "" && /^<.*>$/.test(plain)) ? rich : withLinesOf(plain, rich);
}

/** Jupyter makes an anchor of a heading by putting hyphens for its spaces. */
function headingsOf({ cell_type: type, level }: Fields, text: string) {
  const whole = { start: 0, end: text.length, level: Number(level) || 1, label: asTitle(text) ?? "" };
  const found = type === "markdown" ? markdownHeadings(text) : type === "heading" ? [whole] : [];
  return found.map((heading) => ({ ...heading, anchor: heading.label.replaceAll(" ", "-") }));
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw broken("it is not valid JSON");
  }
}

export function readNotebook(json: string): Extract {
  const notebook = parse(json);
  if (!isObject(notebook) || !Array.isArray(notebook.cells ?? notebook.worksheets)) throw broken("it has no cells");
  // Before version 4, cells lay in worksheets and code was called input.
  const cells = [notebook, ...objectsIn(notebook.worksheets)].flatMap((sheet) => objectsIn(sheet.cells));
  const parts = cells.flatMap((cell) => {
    const text = textOf(cell.source ?? cell.input).replace(/data:[\w/+.-]{1,50};base64,[\w+/=]*/g, "");
    return [{ text, headings: headingsOf(cell, text) }, ...objectsIn(cell.outputs).map(outputText)];
  });
  const whole = joinExtracts(parts);
  const stated = isObject(notebook.metadata) ? asTitle(textOf(notebook.metadata.title)) : undefined;
  return { title: stated ?? whole.headings?.[0]?.label, ...whole };
}
