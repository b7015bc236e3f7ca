// Tells the zipped formats apart by what they hold, since files are often named for the wrong one.
import { Archive } from "../containers/archive.js";
import type { ReadContext } from "../context.js";
import type { Extract } from "../extract.js";
import { broken, Unreadable } from "../limits.js";
import { linksFrom, pathOfType } from "./parts.js";
import type { Workbook } from "./workbook.js";

const USUAL_MAIN_PARTS = ["word/document.xml", "ppt/presentation.xml", "xl/workbook.xml"];

/** The name of a part's outermost element. */
async function rootOf(archive: Archive, path: string): Promise<string | undefined> {
  // Without its zeros, UTF-16 reads like UTF-8 here.
  const start = (await archive.bytes(path)).toString("latin1", 0, 4096).replaceAll("\0", "");
  return /<(?:[\w.-]+:)?(\w+)/.exec(start.replace(/<!--.*?-->/gs, ""))?.[1];
}

export async function readPackage(bytes: Buffer, context: ReadContext): Promise<Extract | Workbook> {
  const archive = context.allowance.time.run(() => new Archive(bytes, context));
  const mediaType = archive.has("mimetype") ? (await archive.bytes("mimetype")).toString("latin1", 0, 100) : "";
  if (archive.has("META-INF/container.xml") || archive.paths.some((path) => path.endsWith(".opf"))) {
    return (await import("./epub.js")).readEpub(archive);
  }
  if (mediaType.includes("opendocument") || archive.has("content.xml")) {
    return (await import("./open-document.js")).readOpenDocument(archive, mediaType);
  }
  const linked = pathOfType(await linksFrom(archive, ""), "officeDocument");
  const main = [linked ?? [], USUAL_MAIN_PARTS].flat().find((path) => archive.has(path));
  if (main === undefined) throw broken("it is a zip file that holds no document");
  const root = await rootOf(archive, main);
  if (root === "document") return (await import("./docx.js")).readDocx(archive, main);
  if (root === "presentation") return (await import("./pptx.js")).readPptx(archive, main);
  if (root === "workbook") return (await import("./xlsx.js")).readXlsx(archive, main);
  throw /\.bin$/i.test(main) ? new Unreadable("binary", "it is a binary workbook") : broken("it holds no document");
}
