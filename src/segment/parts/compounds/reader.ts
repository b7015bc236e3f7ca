import { damaged } from "../../../base/errors.js";
import { Part, type PartPlace } from "../../format/part.js";
import { BLOCK_COMPOUNDS, CONTEXTS, COUNT, DOCUMENTS, MOST_WORDS, SYMBOL, skippedContext, WORDS } from "./format.js";

/** One word of a phrase. */
export interface SymbolTest {
  standsFor(symbol: number): boolean;
}

const symbols = new Int32Array(MOST_WORDS);

export class Compounds {
  private readonly part?: Part;

  constructor(
    place: PartPlace,
    private readonly documents: number,
  ) {
    if (place.bounds[3] > place.bounds[2]) this.part = new Part(place, CONTEXTS);
  }

  /** Some of the documents that have a phrase: those with a listed compound that it is a part of. */
  documentsWith(phrase: SymbolTest[]): Set<number> {
    const { part } = this;
    const found = new Set<number>();
    if (!part || phrase.length > MOST_WORDS) return found;
    for (const compound of compoundsWith(part, phrase)) this.addDocuments(part, compound, found);
    return found;
  }

  private addDocuments(part: Part, compound: number, into: Set<number>): void {
    const { codes } = part;
    const reader = part.bits(1 + Math.floor(compound / BLOCK_COMPOUNDS));
    for (let before = compound % BLOCK_COMPOUNDS; before >= 0; before--) {
      for (let left = codes.getNumber(DOCUMENTS, reader), document = -1, skipped = 0; left > 0; left--) {
        skipped = codes.getNumber(skippedContext(skipped), reader);
        document += skipped + 1;
        if (document >= this.documents) throw damaged("a compound lies outside its segment");
        if (before === 0) into.add(document);
      }
    }
  }
}

function compoundsWith(part: Part, phrase: SymbolTest[]): number[] {
  const { codes } = part;
  const reader = part.bits(0);
  const found: number[] = [];
  for (let compound = 0, count = codes.getNumber(COUNT, reader); compound < count; compound++) {
    const length = codes.getNumber(WORDS, reader);
    if (length > MOST_WORDS) throw damaged("a compound has too many words");
    for (let at = 0; at < length; at++) symbols[at] = codes.getNumber(SYMBOL, reader);
    if (isAmongSymbols(phrase, length)) found.push(compound);
  }
  return found;
}

function isAmongSymbols(phrase: SymbolTest[], length: number): boolean {
  for (let start = 0; start + phrase.length <= length; start++) {
    let at = 0;
    while (at < phrase.length && phrase[at].standsFor(symbols[start + at])) at++;
    if (at === phrase.length) return true;
  }
  return false;
}
