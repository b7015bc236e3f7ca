import type { StoredDocument } from "../../document.js";
import { TokenStream } from "../../text/token-stream.js";
import { NO_ATTRIBUTE } from "../documents/attributes.js";
import { NO_TITLE } from "../documents/lengths.js";
import type { Layout } from "../layout.js";

// What else fills a segment, as shares of its budget of words. Together they bound the memory of a build.
const WORDS_PER_DOCUMENT = 16;
const WORDS_PER_SYMBOL = 10;
const UNITS_PER_WORD = 4;

/** Short texts are tokenized together, about this much at a time. */
const BATCH_UNITS = 1 << 14;

/** The documents of a segment that is still being filled. */
export class Draft {
  /** The titles and texts, but for any that are waiting: see `catchUp`. */
  readonly tokens = new TokenStream();
  readonly ids: string[] = [];
  /** As JSON. */
  readonly metas: string[] = [];
  readonly origins: string[] = [];
  private readonly titled: boolean[] = [];
  private waiting: string[] = [];
  /** With one more for each text, so that empty ones count too. */
  private waitingUnits = 0;
  private tokenLoad = 0;
  private spellingUnits = 0;
  private attributeUnits = 0;
  private originJson = NO_ATTRIBUTE;
  private lastOrigin: StoredDocument["origin"];

  constructor(readonly layout: Layout) {}

  get isFull(): boolean {
    // At the very worst, each unit that waits is a new word and a new separator.
    return this.load + 2 * WORDS_PER_SYMBOL * this.waitingUnits >= this.layout.segmentWords && this.fill >= 1;
  }

  /** 1 when the segment is full. */
  get fill(): number {
    this.catchUp();
    return this.load / this.layout.segmentWords;
  }

  add({ id, title, text, meta, origin }: StoredDocument): void {
    const metaJson = meta === undefined ? NO_ATTRIBUTE : JSON.stringify(meta);
    if (origin !== this.lastOrigin) {
      this.originJson = origin === undefined ? NO_ATTRIBUTE : JSON.stringify(origin);
      this.attributeUnits += this.originJson.length;
      this.lastOrigin = origin;
    }
    this.metas.push(metaJson);
    this.origins.push(this.originJson);
    this.attributeUnits += id.length + metaJson.length;
    this.titled.push(title !== undefined);
    if (title !== undefined) this.addField(title);
    this.addField(text);
    this.ids.push(id);
  }

  catchUp(): void {
    if (this.waiting.length === 0) return;
    this.tokens.append(this.waiting);
    this.waiting = [];
    this.waitingUnits = 0;
    const { length, wordTable, separatorTable } = this.tokens;
    this.tokenLoad = Math.max(length, WORDS_PER_SYMBOL * (wordTable.size + separatorTable.size));
    this.spellingUnits = wordTable.units + separatorTable.units;
  }

  /** By document, once it has caught up. */
  wordCounts(): { titleWords: Int32Array; textWords: Int32Array } {
    const { textStarts } = this.tokens;
    const titleWords = new Int32Array(this.titled.length);
    const textWords = new Int32Array(this.titled.length);
    let field = 0;
    const nextField = (): number => textStarts[++field] - textStarts[field - 1];
    this.titled.forEach((titled, document) => {
      titleWords[document] = titled ? nextField() : NO_TITLE;
      textWords[document] = nextField();
    });
    return { titleWords, textWords };
  }

  /** In words. */
  private get load(): number {
    const units = this.spellingUnits + this.attributeUnits;
    return Math.max(this.tokenLoad, this.ids.length * WORDS_PER_DOCUMENT, units / UNITS_PER_WORD);
  }

  private addField(text: string): void {
    // Joining a long text to others would copy it.
    if (text.length >= BATCH_UNITS) this.catchUp();
    this.waiting.push(text);
    this.waitingUnits += text.length + 1;
    if (this.waitingUnits >= BATCH_UNITS) this.catchUp();
  }
}
