// Tells the zipped formats apart by what they hold, since files are often named for the wrong one.
import { Archive } from "./archive.js";
import type { Extract } from "./extract.js";
import { broken, type TimeLimit, Unreadable } from "./limits.js";
import { linksFrom, pathsOfType } from "./office-parts.js";
import type { Workbook } from "./workbook.js";

/** Office's old binary formats begin with this, and so does a new file that has a password. */
const COMPOUND_FILE = "d0cf11e0";

export async function readPackage(bytes: Buffer, time: TimeLimit): Promise<Extract | Workbook> {
  if (bytes.toString("hex", 0, 4) === COMPOUND_FILE) {
    if (bytes.includes("EncryptedPackage", 0, "utf16le")) throw new Unreadable("encrypted", "it needs a password");
    throw broken("it is in Office's old binary format, whatever its name says");
  }
  const archive = new Archive(bytes, time);
  if (archive.has("META-INF/container.xml")) return (await import("./epub.js")).readEpub(archive);
  const mediaType = archive.has("mimetype") ? archive.bytes("mimetype").toString("latin1", 0, 100) : "";
  if (mediaType.includes("opendocument") || archive.has("content.xml")) {
    return (await import("./open-document.js")).readOpenDocument(archive, mediaType);
  }
  const [main = ""] = pathsOfType(await linksFrom(archive, ""), "officeDocument");
  if (/^word\//i.test(main)) return (await import("./docx.js")).readDocx(archive, main);
  if (/^ppt\//i.test(main)) return (await import("./pptx.js")).readPptx(archive, main);
  if (/^xl\//i.test(main)) return (await import("./xlsx.js")).readXlsx(archive, main);
  throw broken("it is a zip file that holds no document");
}
