// A Word document: the body, then the parts that it links to.
import { type Archive, prefixed } from "../containers/archive.js";
import { unlessBroken } from "../context.js";
import { type Extract, joinExtracts } from "../extract.js";
import { linksFrom, officeTitle, pathOfType, RelatedParts } from "./parts.js";
import { type NamedStyle, outlineLevel, RunVisitor } from "./runs.js";

/** A style's id is in the writer's language, but its name is always English. */
function styleNamed(name: string): NamedStyle {
  const level = Number(/^heading ?([1-9])$/i.exec(name)?.[1]) || undefined;
  return { level, isTitle: level === 1 || /^title$/i.test(name) };
}

async function readStyles(archive: Archive, path: string | undefined) {
  const usual = ["Title", ...Array.from({ length: 9 }, (_, at) => `Heading${at + 1}`)];
  const styles = new Map<string | undefined, NamedStyle>(usual.map((id) => [id, styleNamed(id)]));
  const parents = new Map<string | undefined, string | undefined>();
  let id: string | undefined;
  if (path === undefined) return styles;
  await archive.walk(path, {
    open(name, attributes) {
      const value = prefixed(attributes, "val");
      if (name === "style") id = prefixed(attributes, "styleId");
      else if (name === "name" && !styles.has(id)) styles.set(id, styleNamed(value ?? ""));
      else if (name === "vertAlign") styles.set(id, { ...styles.get(id), isRaised: value === "superscript" });
      else if (name === "basedOn") parents.set(id, value);
      else if (name === "outlineLvl") {
        styles.set(id, { ...styles.get(id), level: outlineLevel(value) });
        parents.delete(id);
      }
    },
  });
  for (const [child, parent] of parents) {
    const style = styles.get(child);
    if (style !== undefined) style.level ??= styles.get(parent)?.level;
  }
  return styles;
}

export async function readDocx(archive: Archive, main: string): Promise<Extract> {
  const stylesPath = pathOfType(await linksFrom(archive, main), "styles");
  const visitor = new RunVisitor(
    await unlessBroken(archive.context, "its styles", () => readStyles(archive, stylesPath)),
  );
  await archive.walk(main, visitor);
  const body = visitor.flow.finish();
  const title = (await officeTitle(archive)) ?? body.title;
  return { title, ...joinExtracts([body, ...(await new RelatedParts(archive).of(main))]) };
}
