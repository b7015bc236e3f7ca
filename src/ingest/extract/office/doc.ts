// A Word document of 2003 or before. word-extractor finds its text, and doc-formats.ts applies what changes its words.
import { clean } from "word-extractor/lib/filters.js";
import WordOleExtractor, { type Piece, type Stories } from "word-extractor/lib/word-ole-extractor.js";
import { decodeAll } from "../../encoding/decoding.js";
import type { ReadContext } from "../context.js";
import { type Extract, joinParagraphs } from "../extract.js";
import { broken, needsPassword, unknownFormat } from "../limits.js";
import { applyFormats, RAISED } from "./doc-formats.js";
import { Flow } from "./flow.js";

const WORD_97 = 0xa5ec;
const [WAS_FAST_SAVED, IS_ENCRYPTED] = [0x4, 0x100];

/** Stands in for a promise, so that the library's work is done at once, where the time limit can stop it. */
// biome-ignore lint/suspicious/noThenProperty: that is its purpose
const atOnce = <T>(value: T) => ({ then: (next: (value: T) => unknown) => next(value) });

class Extractor extends WordOleExtractor {
  extras: string[] = [];

  constructor(
    private readonly streams: Map<string, Buffer>,
    { allowance }: ReadContext,
  ) {
    super();
    // Pieces may overlap, so a small file could stand for any amount of text.
    this._pieces.push = (piece: Piece) => {
      allowance.spend(piece.text.length);
      return Array.prototype.push.call(this._pieces, piece);
    };
  }

  override documentStream(_: unknown, name: string): unknown {
    const stream = this.streams.get(name.toLowerCase());
    if (stream === undefined) throw broken(`its part ${name} is missing`);
    return atOnce(stream);
  }

  override streamBuffer(stream: Buffer): unknown {
    return atOnce(stream);
  }

  override writeBookmarks(): void {}

  override writeCharacterProperties(main: Buffer, table: Buffer): void {
    this.extras = applyFormats(this._pieces, main, table, this.streams.get("data"));
  }
}

function textOf(story: string): string {
  const flow = new Flow();
  for (const line of story.split("\n")) {
    for (const [at, text] of line.split(RAISED.stretches).entries()) {
      if (at % 2 === 1) flow.addRaised(RAISED.unmark(text));
      else flow.add(text.replaceAll("\x1e", "-").replace(/[^\P{Cc}\t]/gu, " "));
    }
    flow.endParagraph();
  }
  return flow.toString().trim();
}

/** Word 6 and 95 store one stretch of text in an unnamed code page, unless the file was "fast saved". */
async function readWord95(main: Buffer, { encoding, allowance }: ReadContext): Promise<Extract> {
  if (main.readUInt16LE(10) & WAS_FAST_SAVED) throw unknownFormat();
  const stored = await decodeAll(main.subarray(main.readUInt32LE(24), main.readUInt32LE(28)), { fallback: encoding });
  return { text: allowance.time.run(() => textOf(clean(stored.replaceAll("\x1f", "")))) };
}

export async function readDoc(streams: Map<string, Buffer>, main: Buffer, context: ReadContext): Promise<Extract> {
  if (main.readUInt16LE(10) & IS_ENCRYPTED) throw needsPassword();
  if (main.readUInt16LE(0) !== WORD_97) return readWord95(main, context);
  const extractor = new Extractor(streams, context);
  const stories = await context.allowance.time.step(() => extractor.extractWordDocument(undefined, main) as Stories);
  const parts = ["Body", "Textboxes", "Footnotes", "Endnotes", "Annotations", "Headers"] as const;
  const texts = parts.map((part) => stories[`get${part}`]({ filterUnicode: false }));
  return { text: joinParagraphs([...texts, ...extractor.extras].map(textOf)) };
}
