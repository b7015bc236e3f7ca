// A zip of XML parts: what Office, OpenDocument and EPUB files all are.
import { posix } from "node:path";
import { Parser } from "htmlparser2";
import { markedEncoding } from "../../encoding/sniff.js";
import { type InnerFile, type ReadContext, unlessBroken } from "../context.js";
import { broken, pastLimit } from "../limits.js";
import { zipMembers } from "./zip.js";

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
  private readonly parts: Map<string, InnerFile>;
  private readonly unpacked = new Set<InnerFile>();

  constructor(
    bytes: Buffer,
    readonly context: ReadContext,
  ) {
    this.parts = new Map(zipMembers(bytes).map((part) => [keyOf(part.name), part]));
  }

  /** In lower case. */
  get paths(): string[] {
    return [...this.parts.keys()];
  }

  has(path: string): boolean {
    return this.parts.has(keyOf(path));
  }

  file(path: string): InnerFile {
    const part = this.parts.get(keyOf(path));
    if (part === undefined) throw broken(`its part ${path.slice(0, 100)} is missing`);
    return part;
  }

  async bytes(path: string): Promise<Buffer> {
    const { allowance } = this.context;
    const part = this.file(path);
    if (!this.unpacked.has(part)) allowance.spend(part.size);
    this.unpacked.add(part);
    return allowance.time.count(part.read);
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
    const bytes = await this.bytes(path);
    const decoder = new TextDecoder(markedEncoding(bytes));
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      const piece = decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true });
      await this.context.allowance.time.step(() => parser.write(piece));
    }
    if (open.length > 0 || !hasRoot) throw broken(`its part ${path.slice(0, 100)} is cut short, or is not XML`);
  }

  /** The attributes of every element of this name. */
  async elements(path: string, wanted: string): Promise<Attributes[]> {
    const found: Attributes[] = [];
    await this.walk(path, { open: (name, attributes) => name === wanted && found.push(attributes) });
    return found;
  }

  /** The text of every element that has one of these names. A part that is missing or damaged has none. */
  async texts(path: string | undefined, ...wanted: string[]): Promise<string[]> {
    const texts: string[] = [];
    if (path === undefined || !this.has(path)) return texts;
    const visitor: XmlVisitor = {
      open: (name) => wanted.includes(name) && texts.push(""),
      text(text, parent) {
        if (wanted.includes(parent)) texts[texts.length - 1] += text;
      },
    };
    await unlessBroken(this.context, "its properties", () => this.walk(path, visitor));
    return texts;
  }
}
