import type { Document } from "../document.js";
import type { Cache } from "./cache.js";
import { Attributes } from "./documents/attributes.js";
import { Extents } from "./documents/extents.js";
import { Ids } from "./documents/ids.js";
import { Lengths, NO_TITLE } from "./documents/lengths.js";
import { Field } from "./field.js";
import { type Header, type PartName, POSTINGS_PARTS, readHeader } from "./header.js";
import { WORD_TIERS } from "./layout.js";
import { Lexicon } from "./lexicon/reader.js";
import type { Speller } from "./lexicon/spelling-table.js";
import { emptyCounts } from "./order.js";
import { type ByteSource, Part, type PartPlace } from "./part.js";
import { PassageDecoder } from "./passage.js";
import { type PassageCounts, type PassageFilter, TierPostings } from "./postings/reader.js";
import { mergeRows, readRows } from "./postings/rows.js";

/** Reads an immutable segment. Opening it reads the header alone; all else is read and cached as it is wanted. */
export class Segment {
  readonly header: Header;
  readonly lexicon: Lexicon;
  readonly lengths: Lengths;
  readonly extents: Extents;
  readonly ids: Ids;
  readonly metas: Attributes;
  readonly origins: Attributes;
  readonly tiers: TierPostings[];
  readonly decoder: PassageDecoder;

  constructor(source: ByteSource, cache: Cache) {
    const header = readHeader(source);
    const { tierStarts } = header;
    const place = (name: PartName): PartPlace => ({ source, cache, bounds: header.bounds[name] });
    this.header = header;
    this.lexicon = new Lexicon(place("lexicon"), tierStarts);
    this.lengths = new Lengths(place("lengths"), header);
    this.extents = new Extents(place("extents"), header, this.lengths);
    this.ids = new Ids(place("ids"), place("idOrder"), header);
    this.metas = new Attributes(place("meta"), header);
    this.origins = new Attributes(place("origins"), header);
    this.tiers = POSTINGS_PARTS.map(
      (name, tier) =>
        new TierPostings(place(name), tierStarts[tier], tierStarts[tier + 1], header.passages, tier < WORD_TIERS),
    );
    this.decoder = new PassageDecoder(this.tiers, new Part(place("order")));
  }

  postings(symbols: number[], wanted?: PassageFilter): Uint32Array {
    return mergeRows(readRows(this.tiers, symbols, wanted));
  }

  /** Which words a passage has, and how often, without decoding their order. */
  wordCounts(passage: number): PassageCounts {
    const counts = emptyCounts();
    for (const tier of this.tiers.slice(0, WORD_TIERS)) tier.addCounts(passage, counts);
    return counts;
  }

  fields(document: number): { title?: Field; text: Field } {
    const { titleWords, textWords, firstPassage, firstTextPassage, endPassage } = this.lengths.shape(document);
    return {
      title:
        titleWords === NO_TITLE
          ? undefined
          : new Field(this, document, firstPassage, firstTextPassage, titleWords, true),
      text: new Field(this, document, firstTextPassage, endPassage, textWords, false),
    };
  }

  document(number: number, speller?: Speller): Document {
    const id = this.ids.of(number);
    const fields = this.fields(number);
    const text = fields.text.text(speller);
    const document: Document = fields.title ? { id, title: fields.title.text(speller), text } : { id, text };
    const meta = this.metas.of(number);
    if (meta) document.meta = meta;
    return document;
  }
}
