// A Word document: the body, then diagrams, notes, comments, and the page headers and footers.
import { type Archive, prefixed } from "./archive.js";
import { type Extract, joinParagraphs } from "./extract.js";
import { Flow } from "./flow.js";
import { linksFrom, officeTitle, pathsOfType, runVisitor } from "./office-parts.js";

const SIDE_PARTS = ["diagramData", "footnotes", "endnotes", "comments", "header", "footer"];

/** A style's id is in the writer's language, but its name is always English. */
async function headingStyles(archive: Archive, path: string | undefined): Promise<Set<string | undefined>> {
  const ids = new Set<string | undefined>(["Title", "Heading1"]);
  let id: string | undefined;
  if (path === undefined) return ids;
  await archive.walk(path, {
    open(name, attributes) {
      if (name === "style") id = prefixed(attributes, "styleId");
      else if (name === "name" && /^(title|heading 1)$/i.test(prefixed(attributes, "val") ?? "")) ids.add(id);
    },
  });
  return ids;
}

export async function readDocx(archive: Archive, main: string): Promise<Extract> {
  const links = await linksFrom(archive, main);
  const body = new Flow();
  await archive.walk(main, runVisitor(body, await headingStyles(archive, pathsOfType(links, "styles")[0])));
  // Sections often repeat one header.
  const sides = new Set<string>();
  for (const path of pathsOfType(links, ...SIDE_PARTS)) {
    const side = new Flow();
    await archive.walk(path, runVisitor(side));
    sides.add(side.toString().trim());
  }
  return { title: (await officeTitle(archive)) ?? body.heading, text: joinParagraphs([body.toString(), ...sides]) };
}
