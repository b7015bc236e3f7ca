// A PowerPoint deck: the slides in the order shown, each with the parts that it links to.
import { type Archive, type Attributes, prefixed } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { checkTextLength, type Extract, joinExtracts, joinPages } from "../extract.js";
import { broken } from "../limits.js";
import { linksFrom, officeTitle, RelatedParts } from "./parts.js";
import { RunVisitor } from "./runs.js";

class SlideVisitor extends RunVisitor {
  private isTitle = false;

  override open(name: string, attributes: Attributes, parent: string | undefined): unknown {
    if (name === "sp" || name === "graphicFrame") this.isTitle = false;
    else if (name === "ph") this.isTitle = attributes.type === "title" || attributes.type === "ctrTitle";
    else if (name === "t" && this.isTitle) this.flow.markTitle();
    return super.open(name, attributes, parent);
  }
}

async function readSlide(archive: Archive, path: string | undefined, related: RelatedParts): Promise<Extract> {
  if (path === undefined) throw broken("it is missing");
  const visitor = new SlideVisitor();
  await archive.walk(path, visitor);
  const own = visitor.flow.finish();
  return { title: own.title, text: joinExtracts([own, ...(await related.of(path))]).text };
}

export async function readPptx(archive: Archive, main: string): Promise<Extract> {
  const paths = new Map((await linksFrom(archive, main)).map(({ id, path }) => [id, path]));
  const related = new RelatedParts(archive);
  // Sections list the slides a second time, without links.
  const ids = (await archive.elements(main, "sldId")).flatMap((slide) => prefixed(slide, "id") ?? []);
  const slides: (Extract | undefined)[] = [];
  let length = 0;
  for (const id of ids) {
    const what = `slide ${slides.length + 1}`;
    slides.push(await unlessBroken(archive.context, what, () => readSlide(archive, paths.get(id), related)));
    length += slides.at(-1)?.text.length ?? 0;
    checkTextLength(length);
  }
  if (ids.length > 0 && !slides.some(Boolean)) throw broken("none of its slides can be read");
  const title = (await officeTitle(archive)) ?? slides.find((slide) => slide?.title)?.title;
  return { title, ...joinPages(slides.map((slide) => slide?.text ?? "")) };
}
