import type { StoredDocument } from "../../document.js";
import { TokenStream } from "../../text/token-stream.js";
import { NO_ATTRIBUTE } from "../documents/attributes.js";
import { NO_TITLE } from "../documents/lengths.js";
import type { Layout } from "../layout.js";

// What else fills a segment, as shares of its budget of words. Together they bound the memory of a build.
const WORDS_PER_DOCUMENT = 16;
const WORDS_PER_SYMBOL = 10;
const UNITS_PER_WORD = 4;

/** The documents of a segment that is still being filled, tokenized. */
export class Draft {
  readonly tokens = new TokenStream();
  readonly ids: string[] = [];
  /** As JSON. */
  readonly metas: string[] = [];
  readonly origins: string[] = [];
  readonly titleWords: number[] = [];
  readonly textWords: number[] = [];
  /** For each field, title or text, the gap before its first word. */
  readonly leadingGaps: number[] = [];
  textBytes = 0;
  private attributeUnits = 0;
  private lastOrigin: StoredDocument["origin"];

  constructor(readonly layout: Layout) {}

  /** 1 when the segment is full. */
  get fill(): number {
    const { length, wordTable, separatorTable } = this.tokens;
    const units = wordTable.units + separatorTable.units + this.attributeUnits;
    const symbols = wordTable.size + separatorTable.size;
    const { segmentWords } = this.layout;
    const others = Math.max(this.ids.length * WORDS_PER_DOCUMENT, symbols * WORDS_PER_SYMBOL, units / UNITS_PER_WORD);
    return Math.max(length, others) / segmentWords;
  }

  /** Returns the document's number. */
  add({ id, title, text, meta, origin }: StoredDocument): number {
    const metaJson = meta === undefined ? NO_ATTRIBUTE : JSON.stringify(meta);
    let originJson = this.origins.at(-1) ?? NO_ATTRIBUTE;
    if (origin !== this.lastOrigin) {
      originJson = origin === undefined ? NO_ATTRIBUTE : JSON.stringify(origin);
      this.attributeUnits += originJson.length;
      this.lastOrigin = origin;
    }
    this.metas.push(metaJson);
    this.origins.push(originJson);
    this.attributeUnits += id.length + metaJson.length;
    this.titleWords.push(title === undefined ? NO_TITLE : this.addField(title));
    this.textWords.push(this.addField(text));
    return this.ids.push(id) - 1;
  }

  private addField(text: string): number {
    const before = this.tokens.length;
    this.leadingGaps.push(this.tokens.append(text));
    this.textBytes += Buffer.byteLength(text);
    return this.tokens.length - before;
  }
}
