// A Jupyter notebook: its cells and what they printed, without pictures.
import { stripVTControlCharacters } from "node:util";
import { isObject } from "../formats/json.js";
import { firstHeading } from "../formats/markdown-title.js";
import { asTitle, type Extract, joinParagraphs } from "./extract.js";
import { broken } from "./limits.js";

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

function outputText({ text, data, ename, evalue }: Fields): string {
  if (typeof ename === "string") return `${ename}: ${textOf(evalue)}`;
  if (!isObject(data)) return textOf(text);
  // The plain form of a picture is a label such as <Figure size 640x480>.
  const isPicture = Object.keys(data).some((type) => type.startsWith("image/"));
  return isPicture ? "" : textOf(data["text/markdown"] ?? data["text/plain"]);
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
  let title = isObject(notebook.metadata) ? asTitle(textOf(notebook.metadata.title)) : undefined;
  const parts = cells.flatMap((cell) => {
    const source = textOf(cell.source ?? cell.input).replace(/data:[\w/+.-]{1,50};base64,[\w+/=]*/g, "");
    if (cell.cell_type === "markdown") title ??= firstHeading(source)?.title;
    if (cell.cell_type === "heading") title ??= asTitle(source);
    return [source, ...objectsIn(cell.outputs).map((output) => stripVTControlCharacters(outputText(output)))];
  });
  return { title, text: joinParagraphs(parts) };
}
