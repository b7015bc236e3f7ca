import type { Document } from "../base/document.js";
import type { Cache } from "../cache/cache.js";
import { codecOf } from "./codec.js";
import { type Fields, FieldValue } from "./decode/field-value.js";
import type { PassageDecoder } from "./decode/passage.js";
import { type Header, type PartName, POSTINGS_PARTS, readHeader } from "./format/header.js";
import type { ByteSource, PartPlace } from "./format/part.js";
import { Attributes } from "./parts/documents/attributes.js";
import { Extents } from "./parts/documents/extents.js";
import { type FieldSize, TITLE_FIELD } from "./parts/documents/field-table.js";
import { Ids } from "./parts/documents/ids.js";
import { Lengths } from "./parts/documents/lengths.js";
import { Lexicon } from "./parts/lexicon/reader.js";
import type { Speller } from "./parts/lexicon/spelling-table.js";
import { Metas } from "./parts/meta/reader.js";
import { emptyCounts } from "./parts/order/counts.js";
import { Pairs } from "./parts/pairs/reader.js";
import { type PassageCounts, type PassageFilter, TierPostings } from "./parts/postings/reader.js";
import { mergeRows, readRows } from "./parts/postings/rows.js";
import { Subwords } from "./parts/subwords/reader.js";
import { Zones } from "./parts/zones/reader.js";

/** Reads an immutable segment. Opening it reads the header and the table of fields; all else is read and cached as it is wanted. */
export class Segment {
  readonly header: Header;
  /** By their numbers in this segment. */
  readonly fieldTable: FieldSize[];
  readonly lexicon: Lexicon;
  readonly lengths: Lengths;
  readonly extents: Extents;
  readonly ids: Ids;
  readonly metas: Metas;
  readonly origins: Attributes;
  readonly tiers: TierPostings[];
  readonly subwords: Subwords;
  readonly pairs: Pairs;
  readonly decoder: PassageDecoder;

  constructor(
    readonly source: ByteSource,
    readonly cache: Cache,
    salvage = false,
  ) {
    const header = readHeader(source);
    const { tierStarts } = header;
    const place = (name: PartName): PartPlace => ({ source, cache, bounds: header.bounds[name], salvage });
    const codec = codecOf(header, place);
    this.header = header;
    this.fieldTable = codec.fieldTable();
    this.lexicon = new Lexicon(place("lexicon"), tierStarts);
    this.lengths = new Lengths(place("lengths"), header, this.fieldTable.length);
    this.extents = new Extents(place("extents"), header, this.lengths);
    this.ids = new Ids(place("ids"), place("idOrder"), header);
    this.metas = new Metas(place("meta"), header, () => codec.metas((document) => this.searchedValues(document)));
    this.origins = new Attributes(place("origins"), header);
    const zones = new Zones(place("zones"), tierStarts, header.passages);
    const narrow = zones.narrow.bind(zones);
    this.tiers = POSTINGS_PARTS.map(
      (name, tier) => new TierPostings(place(name), tierStarts[tier], tierStarts[tier + 1], header.passages, narrow),
    );
    this.subwords = new Subwords(place("subwords"), header);
    this.pairs = new Pairs(place("pairs"), header.passages);
    this.decoder = codec.decoder(this.tiers);
  }

  postings(symbols: number[], wanted?: PassageFilter): Uint32Array {
    return mergeRows(readRows(this.tiers, symbols, wanted));
  }

  /** Which words a passage has, and how often, without decoding their order. */
  wordCounts(passage: number): PassageCounts {
    const counts = emptyCounts();
    for (const tier of this.tiers) tier.addCounts(passage, counts);
    return counts;
  }

  fields(document: number): Fields {
    const values = this.lengths.table.values(document);
    const all = values.map(
      ({ field, words, firstPassage, endPassage }) =>
        new FieldValue(this, document, firstPassage, endPassage, words, this.fieldTable[field].name),
    );
    return { title: values[0].field === TITLE_FIELD ? all[0] : undefined, text: all[all.length - 1], all };
  }

  document(number: number, speller?: Speller): Document {
    const id = this.ids.of(number);
    const fields = this.fields(number);
    const text = fields.text.text(speller);
    const document: Document = fields.title ? { id, title: fields.title.text(speller), text } : { id, text };
    const meta = this.metas.of(number, speller);
    if (meta) document.meta = meta;
    return document;
  }

  /** Those of the metadata, which lie between the title and the text. */
  private searchedValues(document: number): FieldValue[] {
    const { title, all } = this.fields(document);
    return all.slice(title ? 1 : 0, -1);
  }
}
