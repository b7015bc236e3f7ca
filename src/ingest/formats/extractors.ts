// From the bytes of one file to its text. Each format's reader is loaded when a file needs it.
import { decodeAll } from "../encoding/decoding.js";
import type { ReadContext } from "../extract/context.js";
import type { Extract } from "../extract/extract.js";
import { blamingFile, needsPassword } from "../extract/limits.js";
import type { Workbook } from "../extract/office/workbook.js";
import { COMPOUND_START, type ExtractedFormat } from "./choose.js";

/** The others hold many documents. */
export type SingleFormat = Exclude<ExtractedFormat, "mbox" | "zip">;

async function readCompound(bytes: Buffer, context: ReadContext): Promise<Extract | Workbook> {
  const { openCompound } = await import("../extract/containers/compound.js");
  const root = await blamingFile(() => context.allowance.time.run(() => openCompound(bytes))).catch(
    (error: unknown) => {
      throw bytes.includes("EncryptedPackage", 0, "utf16le") ? needsPassword() : error;
    },
  );
  if (root.streams.has("__properties_version1.0"))
    return (await import("../extract/mail/msg.js")).readMsg(bytes, context);
  return (await import("../extract/office/old-office.js")).readOldOffice(root, context);
}

async function read(format: SingleFormat, bytes: Buffer, context: ReadContext): Promise<Extract | Workbook> {
  const { time } = context.allowance;
  switch (format) {
    case "pdf":
      return (await import("../extract/pdf/pdf.js")).readPdf(bytes, time, context.note);
    case "rtf": {
      const { readRtf } = await import("../extract/office/rtf.js");
      return time.run(() => readRtf(bytes));
    }
    case "ipynb": {
      const { readNotebook } = await import("./notebook.js");
      const json = await decodeAll(bytes, { fallback: context.encoding });
      return time.run(() => readNotebook(json));
    }
    case "eml":
      return (await import("../extract/mail/mime.js")).readMime(bytes, context);
    case "mhtml":
      return (await import("../extract/mail/mime.js")).readSavedPage(bytes, context);
    default:
      if (bytes.toString("latin1", 0, 4) !== COMPOUND_START) {
        return (await import("../extract/office/packages.js")).readPackage(bytes, context);
      }
      return readCompound(bytes, context);
  }
}

/** Throws `Unreadable` for a file that is to be left out. */
export function extractFrom(format: SingleFormat, bytes: Buffer, context: ReadContext): Promise<Extract | Workbook> {
  return blamingFile(() => read(format, bytes, context));
}
