// What a reader is given besides a file's bytes.
import type { Extract } from "./extract.js";
import { type Allowance, asUnreadable } from "./limits.js";

/** An attachment, a member of a zip file, or an embedded page or object. */
export interface InnerFile {
  /** With its first bytes, this decides its format. */
  name: string;
  /** What `read` will return. */
  size: number;
  read(): Buffer;
}

export interface ReadContext {
  allowance: Allowance;
  /** For text that names no encoding and is not UTF-8. */
  encoding: string | undefined;
  /** Warns of something in the file. */
  note(clause: string): void;
  /** The text is empty if the file has none, or if it cannot be read, which gives a warning. */
  readInner(file: InnerFile): Promise<Extract>;
}

export function innerFile(name: string, bytes: Uint8Array): InnerFile {
  return { name, size: bytes.length, read: () => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) };
}

/** Reads something that a file is still of use without. If that is damaged or missing, it gives a warning instead. */
export async function unlessBroken<T>(
  context: ReadContext,
  what: string,
  read: () => T,
): Promise<Awaited<T> | undefined> {
  try {
    return await read();
  } catch (thrown) {
    const error = asUnreadable(thrown);
    if (error.reason !== "broken") throw error;
    context.note(`left out ${what}, because ${error.message}`);
    return undefined;
  }
}
