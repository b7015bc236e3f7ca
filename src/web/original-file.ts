// Sends a file from the disk. The caller has checked that it may.
import { isUtf8 } from "node:buffer";
import { constants, type FileHandle, open } from "node:fs/promises";
import { basename, extname } from "node:path";
import { Readable } from "node:stream";
import type { Context } from "hono";
import { encodePath } from "../base/links.js";
import { wholeSequences } from "../ingest/encoding/utf8.js";

const HEAD_BYTES = 1 << 16;
const PDF = "application/pdf";
/** Any other file is plain text or a download. So none is ever a script or a style sheet of this origin. */
const TYPES: Record<string, string | undefined> = {
  ".html": "text/html",
  ".htm": "text/html",
  ".xhtml": "text/html",
  ".pdf": PDF,
};
/** An original has an origin of its own, runs no script and loads nothing. */
const SANDBOX = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** Undefined if there is no plain file at the path. */
export async function sendFile(context: Context, path: string): Promise<Response | undefined> {
  // Since the path was checked, a link or a pipe may have taken the file's place.
  const file = await open(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK).catch(
    () => undefined,
  );
  if (!file) return undefined;
  let body: Readable | undefined;
  try {
    if (!(await file.stat()).isFile()) return undefined;
    const headers = { ...(await describe(file, path)), "Cache-Control": "no-store" };
    if (context.req.method === "HEAD") return context.body(null, 200, headers);
    body = file.createReadStream({ start: 0, signal: context.req.raw.signal });
    return context.body(Readable.toWeb(body) as ReadableStream, 200, headers);
  } finally {
    if (!body) await file.close();
  }
}

async function describe(file: FileHandle, path: string): Promise<Record<string, string>> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
  const head = buffer.subarray(0, bytesRead);
  const isText = !head.includes(0);
  const type = TYPES[extname(path).toLowerCase()] ?? (isText ? "text/plain" : undefined);
  // Other encodings are left to the file's own declaration, or to the browser's guess.
  const charset = type?.startsWith("text/") && isText && isUtf8(wholeSequences(head)) ? "; charset=utf-8" : "";
  const name = encodePath(basename(path)).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return {
    "Content-Type": (type ?? "application/octet-stream") + charset,
    // A browser's PDF viewer is apart from this origin already, and in some browsers does not start in a sandbox.
    ...(type !== PDF && { "Content-Security-Policy": SANDBOX }),
    "Content-Disposition": `${type ? "inline" : "attachment"}; filename*=UTF-8''${name}`,
  };
}
