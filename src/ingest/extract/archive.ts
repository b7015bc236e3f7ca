// A zip of XML parts: what Office, OpenDocument and EPUB files all are.
import { posix } from "node:path";
import { unzipSync } from "fflate";
import { Parser } from "htmlparser2";
import { markedEncoding } from "../encoding/sniff.js";
import { broken, EXTRACT_LIMITS, mebibytes, pastLimit, type TimeLimit } from "./limits.js";

/** These hold no text, so they are never unpacked. */
const MEDIA =
  /\.(png|jpe?g|gif|bmp|tiff?|webp|[ew]mf|svm|wdp|mp[34]|m4[av]|mov|avi|wmv|wav|[ot]tf|odttf|woff2?|bin|pdf)$/i;
const PIECE_BYTES = 2 ** 20;
/** The parser's cost for a tag grows with the depth. */
const MAX_DEPTH = 1000;

export type Attributes = Record<string, string | undefined>;

/** Elements are named without their prefixes, since a file may choose its own. */
export interface XmlVisitor {
  /** Returns "skip" to pass over the element and all that it holds. `close` is then not called for it. */
  open?(name: string, attributes: Attributes, parent: string | undefined): unknown;
  close?(name: string): void;
  text?(text: string, parent: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** The value of an attribute that has a prefix, whatever the prefix is. */
export function prefixed(attributes: Attributes, name: string): string | undefined {
  for (const key in attributes) if (key !== name && localName(key) === name) return attributes[key];
  return undefined;
}

/** The path of the part that a link in the part `from` points at. */
export function resolvePart(from: string, link: string): string {
  const path = link.replace(/#.*/s, "").replace(/(%[\da-f]{2})+/gi, (escaped) => {
    return Buffer.from(escaped.replaceAll("%", ""), "hex").toString();
  });
  return posix.resolve("/", posix.dirname(from), path).slice(1);
}

const keyOf = (path: string) => path.replaceAll("\\", "/").normalize().toLowerCase();

export class Archive {
  private readonly parts = new Map<string, Buffer>();

  constructor(
    bytes: Buffer,
    readonly time: TimeLimit,
  ) {
    let unpacked = 0;
    // A part never grows past the size that it claims, so the claims can be trusted here.
    const filter = ({ name, size, originalSize }: { name: string; size: number; originalSize: number }) => {
      if (MEDIA.test(name)) return false;
      unpacked += Math.max(size, originalSize, 1024);
      if (unpacked <= EXTRACT_LIMITS.unpackedBytes) return true;
      throw pastLimit(`it unpacks to more than ${mebibytes(EXTRACT_LIMITS.unpackedBytes)}`);
    };
    for (const [path, part] of Object.entries(time.run(() => unzipSync(bytes, { filter })))) {
      this.parts.set(keyOf(path), Buffer.from(part.buffer, part.byteOffset, part.length));
    }
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  bytes(path: string): Buffer {
    const part = this.parts.get(keyOf(path));
    if (part === undefined) throw broken(`its part ${path.slice(0, 100)} is missing`);
    return part;
  }

  async walk(path: string, visitor: XmlVisitor): Promise<void> {
    const open: string[] = [];
    let skippedAt = 0;
    let hasRoot = false;
    const parser = new Parser(
      {
        onopentag(tag, attributes) {
          const [name, parent] = [localName(tag), open.at(-1)];
          hasRoot = true;
          if (open.push(name) > MAX_DEPTH) throw pastLimit(`its XML is nested more than ${MAX_DEPTH} deep`);
          if (skippedAt === 0 && visitor.open?.(name, attributes, parent) === "skip") skippedAt = open.length;
        },
        onclosetag() {
          if (skippedAt === 0) visitor.close?.(open[open.length - 1]);
          else if (skippedAt === open.length) skippedAt = 0;
          open.pop();
        },
        ontext(text) {
          if (skippedAt === 0 && open.length > 0) visitor.text?.(text, open[open.length - 1]);
        },
      },
      { xmlMode: true },
    );
    const bytes = this.bytes(path);
    const decoder = new TextDecoder(markedEncoding(bytes));
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      await this.time.step(() => parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true })));
    }
    if (open.length > 0 || !hasRoot) throw broken(`its part ${path.slice(0, 100)} is cut short, or is not XML`);
  }

  /** The attributes of every element of this name. */
  async elements(path: string, wanted: string): Promise<Attributes[]> {
    const found: Attributes[] = [];
    await this.walk(path, { open: (name, attributes) => name === wanted && found.push(attributes) });
    return found;
  }

  /** The text of the first `title` element, in a part that may be missing. */
  async title(path: string | undefined): Promise<string> {
    let [title, seen] = ["", 0];
    if (path === undefined || !this.has(path)) return title;
    await this.walk(path, {
      open: (name) => name === "title" && seen++,
      text(text, parent) {
        if (parent === "title" && seen === 1) title += text;
      },
    });
    return title;
  }
}
