// A Word document of 1997 to 2003. word-extractor finds its text, and doc-formats.ts applies what changes its words.
import WordOleExtractor, { type Piece, type Stories } from "word-extractor/lib/word-ole-extractor.js";
import type { ReadContext } from "../context.js";
import { type Extract, joinParagraphs } from "../extract.js";
import { broken, needsPassword, Unreadable } from "../limits.js";
import { applyFormats, RAISED } from "./doc-formats.js";
import { Flow } from "./flow.js";

const WORD_97 = 0xa5ec;
const IS_ENCRYPTED = 0x100;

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

export function readDoc(streams: Map<string, Buffer>, main: Buffer, context: ReadContext): Extract {
  if (main.readUInt16LE(0) !== WORD_97) throw new Unreadable("binary", "it is from Word 95 or before");
  if (main.readUInt16LE(10) & IS_ENCRYPTED) throw needsPassword();
  const extractor = new Extractor(streams, context);
  const stories = extractor.extractWordDocument(undefined, main) as Stories;
  const parts = ["Body", "Textboxes", "Footnotes", "Endnotes", "Annotations", "Headers"] as const;
  const texts = parts.map((part) => stories[`get${part}`]({ filterUnicode: false }));
  return { text: joinParagraphs([...texts, ...extractor.extras].map(textOf)) };
}
