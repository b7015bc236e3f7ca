// Word, PowerPoint and Excel files are parts that link to each other. Whatever a part links to is taken to be shown with it.
import { posix } from "node:path";
import { type Archive, type Attributes, resolvePart } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { type Extract, statedTitle } from "../extract.js";
import { RunVisitor } from "./runs.js";

export interface Link {
  id: string | undefined;
  /** The last word of the link's type, such as "footnotes". */
  type: string;
  path: string;
}

/** Links to settings and media, to data that is shown elsewhere if at all, and from one slide to another. */
const NOT_SHOWN =
  /^(styles.*|theme.*|.*[sS]ettings|fontTable|numbering|customXml.*|glossaryDocument|people|.*Authors|tags|image|media|audio|video|hdphoto|font|vba.*|control|ctrlProp|activeX.*|vmlDrawing|pivot.*|table|queryTable|chart(Color)?Style|diagram(Layout|Colors|QuickStyle|Drawing)|hyperlink|slide|notesMaster)$/;
/** These come first, in this order. */
const ORDER = [
  "aFChunk",
  "diagramData",
  "chart",
  "footnotes",
  "endnotes",
  "notesSlide",
  "comments",
  "header",
  "footer",
];
/** A slide shows the fixed text of these, but not their placeholders. */
const TEMPLATES = ["slideLayout", "slideMaster"];
const EMBEDDED = ["aFChunk", "package", "oleObject"];

/** The links from a part to other parts of the file. The path "" stands for the file itself. */
export async function linksFrom(archive: Archive, path: string): Promise<Link[]> {
  const list = posix.join(posix.dirname(path), "_rels", `${posix.basename(path)}.rels`);
  if (!archive.has(list)) return [];
  return (await archive.elements(list, "Relationship"))
    .filter(({ TargetMode }) => TargetMode !== "External")
    .map(({ Id, Type = "", Target = "" }) => ({ id: Id, type: posix.basename(Type), path: resolvePart(path, Target) }));
}

export function pathOfType(links: Link[], wanted: string): string | undefined {
  return links.find(({ type }) => type === wanted)?.path;
}

export async function officeTitle(archive: Archive): Promise<string | undefined> {
  const [title] = await archive.texts(pathOfType(await linksFrom(archive, ""), "core-properties"), "title");
  return statedTitle(title);
}

class TemplateVisitor extends RunVisitor {
  private isPlaceholder = false;

  override open(name: string, attributes: Attributes, parent: string | undefined): unknown {
    if (name === "sp" || name === "ph") this.isPlaceholder = name === "ph";
    return name === "txBody" && this.isPlaceholder ? "skip" : super.open(name, attributes, parent);
  }
}

function isFollowed({ type }: Link, from: string | undefined): boolean {
  // A master lists all layouts, used or not. A chart holds what it shows of its workbook.
  if (from === "slideMaster" && type === "slideLayout") return false;
  return !NOT_SHOWN.test(type) && !(from?.startsWith("chart") && EMBEDDED.includes(type));
}

const rankOf = ({ type }: Link) => (ORDER.includes(type) ? ORDER.indexOf(type) : ORDER.length);

/** Reads each part once, however many others link to it. */
export class RelatedParts {
  private readonly seen = new Set<string>();

  constructor(private readonly archive: Archive) {}

  /** Charts, diagrams, notes, comments, text boxes, headers and embedded files, and what they link to in turn. */
  async of(path: string, type?: string): Promise<Extract[]> {
    const { archive, seen } = this;
    seen.add(path);
    // Sections often repeat one header.
    const byText = new Map<string, Extract>();
    const links = await unlessBroken(archive.context, "some parts", () => linksFrom(archive, path));
    for (const link of links?.filter((link) => isFollowed(link, type)).sort((a, b) => rankOf(a) - rankOf(b)) ?? []) {
      if (seen.has(link.path)) continue;
      const own = await unlessBroken(archive.context, "a part", () => this.read(link));
      for (const part of [own ?? [], await this.of(link.path, link.type)].flat()) byText.set(part.text, part);
    }
    return [...byText.values()];
  }

  private async read({ type, path }: Link): Promise<Extract> {
    const { archive } = this;
    if (EMBEDDED.includes(type)) return archive.context.readInner(archive.file(path));
    if (!/\.xml$/i.test(path)) return { text: "" };
    const visitor = TEMPLATES.includes(type) ? new TemplateVisitor() : new RunVisitor();
    await archive.walk(path, visitor);
    return { text: visitor.flow.finish().text.trim() };
  }
}
