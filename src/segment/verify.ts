import { damaged } from "../base/errors.js";
import { FILE_NAME } from "../base/fields.js";
import { countLineBreaks } from "../text/lines.js";
import type { FieldValue } from "./decode/field-value.js";
import { SEPARATOR_TIER } from "./format/layout.js";
import { parityHolds } from "./format/parity.js";
import type { Speller } from "./parts/lexicon/spelling-table.js";
import type { Segment } from "./segment.js";

/** Decodes every document, deleted or not, and throws if the text disagrees with the lexicon or the document table. */
export function verifySegment(segment: Segment, onDocument: () => void): void {
  const { header, ids, lexicon } = segment;
  const speller = lexicon.readAll();
  const symbols = header.tierStarts[SEPARATOR_TIER];
  const termOf = new Int32Array(symbols);
  const stored = [...lexicon.terms()];
  stored.forEach(({ spellings }, term) => {
    for (const { symbol } of spellings) termOf[symbol] = term;
  });
  const words = new Tally(symbols);
  const terms = new Tally(stored.length);
  let textBytes = 0;
  ids.verifyOrder();
  if (header.bounds.parity[3] > header.bounds.parity[0] && !parityHolds(segment.source)) {
    throw damaged("the parity does not agree with what it covers");
  }

  for (let document = 0; document < header.documents; document++) {
    segment.metas.of(document, speller);
    segment.origins.json(document);
    for (const field of segment.fields(document).all) {
      const bytes = verifyField(segment, field, speller, (symbol) => {
        words.count(symbol, document);
        terms.count(termOf[symbol], document);
      });
      if (field.name !== FILE_NAME) textBytes += bytes;
    }
    onDocument();
  }

  if (textBytes !== header.textBytes) throw damaged("the text is not as long as the header says");
  stored.forEach(({ key, documents, spellings }, term) => {
    const agrees = spellings.every(
      (word) => word.occurrences === words.occurrences[word.symbol] && word.documents === words.documents[word.symbol],
    );
    if (!agrees || documents !== terms.documents[term] || !lexicon.find(key)) {
      throw damaged(`the lexicon's entry for ${JSON.stringify(key)} does not agree with the text`);
    }
  });
}

/** Returns the field's length as UTF-8. */
function verifyField(segment: Segment, field: FieldValue, speller: Speller, onWord: (symbol: number) => void): number {
  let units = 0;
  let lines = 0;
  let bytes = 0;
  for (let passage = field.firstPassage; passage < field.endPassage; passage++) {
    const { offset, linesBefore } = segment.extents.of(field.document, passage);
    if (offset !== units || linesBefore !== lines) throw damaged("a passage is not where the document table says");
    const text = field.text(speller, passage, passage + 1);
    const { words, length } = segment.decoder;
    for (let at = 0; at < length; at++) onWord(words[at]);
    units += text.length;
    lines += countLineBreaks(text);
    bytes += Buffer.byteLength(text);
  }
  return bytes;
}

class Tally {
  readonly occurrences: Int32Array;
  readonly documents: Int32Array;
  private readonly lastDocument: Int32Array;

  constructor(size: number) {
    this.occurrences = new Int32Array(size);
    this.documents = new Int32Array(size);
    this.lastDocument = new Int32Array(size).fill(-1);
  }

  count(item: number, document: number): void {
    this.occurrences[item]++;
    if (this.lastDocument[item] !== document) this.documents[item]++;
    this.lastDocument[item] = document;
  }
}
