// The text of glyphs for which PDFium knows no character, above all of ligatures with names such as f_f_i.
import { copyIn, type Pdfium, setCallback } from "./pdfium.js";

const WITHOUT_ENCRYPTION = 3;
/** A longer object is a stream. */
const MOST_OBJECT_BYTES = 2 ** 16;
/** PDFium writes a dictionary's keys in alphabetical order. */
const FONT = /\/BaseFont\/([^\s/>]+)[^>]{0,200}?\/Encoding( \d+ 0 R|<<[^>]*)/g;

const NAMED = new Map(Object.entries({ longs: "s", dotlessi: "ı", germandbls: "ß" }));

/** By Adobe's rules: a suffix names a variant, and underscores separate the parts of a ligature. */
function textOfName(name: string): string | undefined {
  const parts = name
    .split(".")[0]
    .split("_")
    .map((part) => {
      if (/^uni([\dA-F]{4})+$/.test(part)) return Buffer.from(part.slice(3), "hex").swap16().toString("utf16le");
      return /^([a-zA-Z]|ff?[fil])$/.test(part) ? part : NAMED.get(part);
    });
  return parts.includes(undefined) ? undefined : parts.join("");
}

export class GlyphNames {
  /** By a font's name and a code, with a space between them. */
  private texts?: Map<string, string>;

  constructor(
    private readonly library: Pdfium,
    private readonly document: number,
  ) {}

  textOf(font: string, code: number): string | undefined {
    this.texts ??= this.readEncodings();
    return this.texts.get(`${font} ${code}`);
  }

  private readEncodings(): Map<string, string> {
    const objects = this.fontObjects();
    const follow = (value = "") => objects.get(/^ (\d+) 0 R/.exec(value)?.[1] ?? "") ?? value;
    const texts = new Map<string, string>();
    for (const [, written, encoding] of [...objects.values()].flatMap((object) => [...object.matchAll(FONT)])) {
      const font = written.replace(/#(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
      const differences = /\[([^\]]*)/.exec(follow(follow(encoding).split("/Differences")[1]))?.[1] ?? "";
      let code = 0;
      for (const [item, name] of differences.matchAll(/\/([^\s/]*)|\d+/g)) {
        code = name === undefined ? Number(item) - 1 : code + 1;
        const text = textOfName(name ?? "");
        // PDFium may leave out the prefix that marks a subset.
        if (text !== undefined) texts.set(`${font} ${code}`, text).set(`${font.replace(/^\w{6}\+/, "")} ${code}`, text);
      }
    }
    return texts;
  }

  /** PDFium has no call for a font's encoding. But a copy that it saves has every object unpacked and decrypted. */
  private fontObjects(): Map<string, string> {
    const { library } = this;
    const objects = new Map<string, string>();
    let rest = "";
    const write = setCallback(library, (_, at, length) => {
      const pieces = (rest + Buffer.from(library.memory.buffer, at, length).toString("latin1")).split("endobj");
      rest = (pieces.pop() as string).slice(-MOST_OBJECT_BYTES);
      for (const piece of pieces) {
        const [, number, body] = /(\d{1,10}) 0 obj\s+(.*)/s.exec(piece.slice(0, MOST_OBJECT_BYTES)) ?? [];
        if (/\/BaseFont|\/Differences|^\[ ?\d+ ?\//.test(body ?? "")) objects.set(number, body);
      }
      return 1;
    });
    const writer = copyIn(library, new Uint8Array(Uint32Array.of(1, write).buffer));
    library.FPDF_SaveAsCopy(this.document, writer, WITHOUT_ENCRYPTION);
    return objects;
  }
}
