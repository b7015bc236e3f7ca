// Tells apart by their streams what a compound file may hold: an old Office file, or a wrapper around any other file.
import type { Storage } from "../containers/compound.js";
import { type InnerFile, innerFile, type ReadContext } from "../context.js";
import { type Extract, joinExtracts } from "../extract.js";
import { asUnreadable, needsPassword, unknownFormat } from "../limits.js";
import { Workbook } from "./workbook.js";

/** A file that was dropped into a document: its name, two paths, and its bytes. */
function droppedFile(stream: Buffer): InnerFile | undefined {
  const nameEnd = stream.indexOf(0, 6);
  const pathEnd = stream.indexOf(0, nameEnd + 1);
  // Paintbrush and others keep data of their own in this stream.
  if (stream[4] !== 2 || stream[pathEnd + 3] !== 3) return undefined;
  const start = pathEnd + 13 + stream.readUInt32LE(pathEnd + 5);
  const bytes = stream.subarray(start, start + stream.readUInt32LE(start - 4));
  return innerFile(stream.toString("latin1", 6, nameEnd), bytes);
}

async function readOwn({ streams }: Storage, context: ReadContext): Promise<Extract | Workbook | undefined> {
  const { time } = context.allowance;
  if (streams.has("encryptedpackage")) throw needsPassword();
  const [text, cells] = [streams.get("worddocument"), streams.get("workbook") ?? streams.get("book")];
  if (text !== undefined) {
    return (await import("./doc.js")).readDoc(streams, text, context);
  }
  if (cells !== undefined) {
    const { readXls } = await import("./xls.js");
    return time.step(() => readXls(cells));
  }
  const wrapped = streams.get("package") ?? streams.get("package_stream") ?? streams.get("contents");
  const dropped = streams.get("\x01ole10native");
  const file = wrapped ? innerFile("object", wrapped) : dropped && droppedFile(dropped);
  return file && context.readInner(file);
}

async function readObjects({ storages }: Storage, context: ReadContext): Promise<string[]> {
  const texts: string[] = [];
  for (const storage of storages) {
    const object = await readOwn(storage, context).catch((error: unknown) => {
      const { reason, message } = asUnreadable(error);
      if (reason !== "binary") context.note(`left out an object, because ${message}`);
      return undefined;
    });
    texts.push((object instanceof Workbook ? object.whole() : object)?.text ?? "");
    texts.push(...(await readObjects(storage, context)));
  }
  return texts;
}

export async function readOldOffice(root: Storage, context: ReadContext): Promise<Extract | Workbook> {
  const own = await readOwn(root, context);
  if (own === undefined) throw unknownFormat();
  const objects = await readObjects(root, context);
  if (!(own instanceof Workbook)) return { ...own, ...joinExtracts([own, ...objects]) };
  own.sheets.at(-1)?.asides.push(...objects);
  return own;
}
