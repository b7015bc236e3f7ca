// What Word, PowerPoint and Excel files share: parts that link to each other, and runs of text.
import { posix } from "node:path";
import { type Archive, prefixed, resolvePart, type XmlVisitor } from "./archive.js";
import { statedTitle } from "./extract.js";
import type { Flow } from "./flow.js";
import { raised } from "./raised.js";

export interface Link {
  id: string | undefined;
  /** The last word of the link's type, such as "footnotes". */
  type: string;
  path: string;
}

/** The links from a part to other parts that exist. The path "" stands for the file itself. */
export async function linksFrom(archive: Archive, path: string): Promise<Link[]> {
  const list = posix.join(posix.dirname(path), "_rels", `${posix.basename(path)}.rels`);
  if (!archive.has(list)) return [];
  return (await archive.elements(list, "Relationship"))
    .map(({ Id, Type = "", Target = "" }) => ({ id: Id, type: posix.basename(Type), path: resolvePart(path, Target) }))
    .filter((link) => archive.has(link.path));
}

export function pathsOfType(links: Link[], ...types: string[]): string[] {
  return [...new Set(types.flatMap((type) => links.filter((link) => link.type === type).map((link) => link.path)))];
}

export async function officeTitle(archive: Archive): Promise<string | undefined> {
  return statedTitle(await archive.title(pathsOfType(await linksFrom(archive, ""), "core-properties")[0]));
}

/** Text that is shown twice, was deleted or moved away, or is a former state of the formatting. */
const NOT_SHOWN = new Set(["Fallback", "del", "moveFrom", "tabs", "tabLst", "pPrChange", "rPrChange", "rt"]);

/** Word and PowerPoint name their paragraphs, runs and tables alike. Runs are joined, since one word may be several. */
export function runVisitor(flow: Flow, headingStyles = new Set<string | undefined>()): Required<XmlVisitor> {
  let [isHidden, isRaised, typeSize] = [false, false, 0];
  return {
    open(name, attributes) {
      if (NOT_SHOWN.has(name)) return "skip";
      if (name === "p") flow.endParagraph();
      else if (name === "r") [isHidden, isRaised, typeSize] = [false, false, 0];
      else if (name === "vertAlign") isRaised = prefixed(attributes, "val") === "superscript";
      else if (name === "rPr") isRaised = Number.parseInt(attributes.baseline ?? "", 10) > 0;
      else if (name === "sz") typeSize = Number(prefixed(attributes, "val"));
      else if (name === "vanish") isHidden = !/^(0|false|off)$/.test(prefixed(attributes, "val") ?? "");
      else if (name === "tab" || name === "ptab") flow.gap("cell");
      else if (name === "br" || name === "cr") flow.gap("line");
      else if (name === "noBreakHyphen") flow.add("-");
      else if (name === "tc") flow.startCell();
      else if (name === "pStyle" && headingStyles.has(prefixed(attributes, "val"))) flow.markHeading();
      return undefined;
    },
    close(name) {
      if (name === "p" || name === "tbl") flow.endParagraph();
      else if (name === "r") isHidden = false;
      else if (name === "tc") flow.endCell();
      else if (name === "tr") flow.gap("line");
    },
    text(text, parent) {
      if (parent === "t" && !isHidden) flow.addInType(isRaised ? raised(text) : text, typeSize);
    },
  };
}
