import type { StoredDocument } from "../../base/document.js";
import { FILE_NAME, type FieldSet } from "../../base/fields.js";
import { searchedFileName } from "../../base/file-facts.js";
import { TokenStream } from "../../text/token-stream.js";
import type { Layout } from "../format/layout.js";
import { NO_ATTRIBUTE } from "../parts/documents/attributes.js";
import { FIXED_FIELDS, type FieldSize, MAX_FIELDS, TEXT_FIELD, TITLE_FIELD } from "../parts/documents/field-table.js";
import type { Values } from "../parts/documents/lengths.js";
import { MetaWriter } from "../parts/meta/writer.js";

// What else fills a segment, as shares of its budget of words. Together they bound the memory of a build.
const WORDS_PER_DOCUMENT = 16;
const WORDS_PER_VALUE = 3;
const WORDS_PER_SYMBOL = 10;
const UNITS_PER_WORD = 4;

const SMALL_WORDS = 50_000;

/** The documents of a segment that is still being filled. */
export class Draft {
  readonly tokens = new TokenStream();
  readonly ids: string[] = [];
  /** As they were given, for as long as the draft is small. */
  documents: StoredDocument[] | undefined = [];
  readonly metas: MetaWriter;
  /** As JSON. */
  readonly origins: string[] = [];
  private readonly fieldNumbers = new Map(FIXED_FIELDS.map((name, field) => [name, field]));
  private readonly valueFields: number[] = [];
  private readonly documentStarts = [0];
  private fileNameBytes = 0;
  private attributeUnits = 0;
  private originJson = NO_ATTRIBUTE;
  private lastOrigin: StoredDocument["origin"];

  constructor(
    readonly layout: Layout,
    fields: FieldSet,
  ) {
    this.metas = new MetaWriter(fields, layout);
  }

  get isFull(): boolean {
    return this.load >= this.layout.segmentWords;
  }

  /** 1 when the segment is full. */
  get fill(): number {
    return this.load / this.layout.segmentWords;
  }

  add(document: StoredDocument): void {
    const { id, title, text, meta, origin } = document;
    const values = this.metas.add(meta);
    if (origin !== this.lastOrigin) {
      this.originJson = origin === undefined ? NO_ATTRIBUTE : JSON.stringify(origin);
      this.attributeUnits += this.originJson.length;
      this.lastOrigin = origin;
    }
    this.origins.push(this.originJson);
    this.attributeUnits += id.length;
    if (title !== undefined) this.addValue(TITLE_FIELD, title);
    const fileName = searchedFileName(id, origin);
    // A key of the user's own wins.
    const isNamed = fileName !== undefined && !values.some(({ field }) => field === FILE_NAME);
    for (const value of isNamed ? [...values, { field: FILE_NAME, text: fileName }] : values) {
      this.addValue(this.numberOf(value.field), value.text);
      if (value.field === FILE_NAME) this.fileNameBytes += Buffer.byteLength(value.text);
    }
    this.addValue(TEXT_FIELD, text);
    this.documentStarts.push(this.valueFields.length);
    this.ids.push(id);
    if (this.documents?.push(document) && this.load > SMALL_WORDS) this.documents = undefined;
  }

  /** As UTF-8. A file's name is searched, but is no part of what it holds. */
  get textBytes(): number {
    return this.tokens.bytes - this.fileNameBytes;
  }

  values(): { values: Values; fieldTable: FieldSize[] } {
    const { documentStarts, valueFields: fields } = this;
    const { textStarts } = this.tokens;
    const words = new Int32Array(fields.length);
    const fieldTable = Array.from(this.fieldNumbers.keys(), (name) => ({ name, words: 0, documents: 0 }));
    for (let document = 0, value = 0; document < this.ids.length; document++) {
      for (let counted = -1; value < documentStarts[document + 1]; value++) {
        words[value] = textStarts[value + 1] - textStarts[value];
        fieldTable[fields[value]].words += words[value];
        if (words[value] === 0 || fields[value] === counted) continue;
        counted = fields[value];
        fieldTable[counted].documents++;
      }
    }
    return { values: { documentStarts, fields, words }, fieldTable };
  }

  /** In words. */
  private get load(): number {
    const { length, wordTable, separatorTable } = this.tokens;
    const units = wordTable.units + separatorTable.units + this.attributeUnits + this.metas.units;
    return Math.max(
      length,
      WORDS_PER_SYMBOL * (wordTable.size + separatorTable.size),
      this.ids.length * WORDS_PER_DOCUMENT,
      this.valueFields.length * WORDS_PER_VALUE,
      units / UNITS_PER_WORD,
      this.fieldNumbers.size > MAX_FIELDS / 2 ? this.layout.segmentWords : 0,
    );
  }

  private numberOf(name: string): number {
    const number = this.fieldNumbers.get(name) ?? this.fieldNumbers.size;
    this.fieldNumbers.set(name, number);
    return number;
  }

  private addValue(field: number, text: string): void {
    this.valueFields.push(field);
    this.tokens.add(text);
  }
}
