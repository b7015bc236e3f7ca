// A PowerPoint deck: the slides in the order shown, each with its diagrams and speaker's notes.
import { type Archive, prefixed } from "./archive.js";
import { checkTextLength, type Extract, joinPages } from "./extract.js";
import { Flow } from "./flow.js";
import { broken } from "./limits.js";
import { linksFrom, officeTitle, pathsOfType, runVisitor } from "./office-parts.js";

async function readSlide(archive: Archive, path: string): Promise<Flow> {
  const flow = new Flow();
  const runs = runVisitor(flow);
  let isTitle = false;
  for (const part of [path, ...pathsOfType(await linksFrom(archive, path), "diagramData", "notesSlide")]) {
    await archive.walk(part, {
      ...runs,
      open(name, attributes, parent) {
        if (name === "fld" && attributes.type === "slidenum") return "skip";
        if (name === "sp" || name === "graphicFrame") isTitle = false;
        else if (name === "ph") isTitle = attributes.type === "title" || attributes.type === "ctrTitle";
        else if (name === "t" && isTitle) flow.markHeading();
        return runs.open(name, attributes, parent);
      },
    });
  }
  return flow;
}

export async function readPptx(archive: Archive, main: string): Promise<Extract> {
  const paths = new Map((await linksFrom(archive, main)).map(({ id, path }) => [id, path]));
  let title = await officeTitle(archive);
  const slides: string[] = [];
  let length = 0;
  for (const slide of await archive.elements(main, "sldId")) {
    const id = prefixed(slide, "id");
    // Sections list the slides a second time, without links.
    if (id === undefined) continue;
    const path = paths.get(id);
    if (path === undefined) throw broken(`its slide ${slides.length + 1} is missing`);
    const flow = await readSlide(archive, path);
    title ??= flow.heading;
    length += flow.length;
    checkTextLength(length);
    slides.push(flow.toString());
  }
  return { title, ...joinPages(slides) };
}
