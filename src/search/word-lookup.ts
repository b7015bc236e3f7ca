// From a query's words to the symbols that they stand for in each segment.
import { formatNumber } from "../counting.js";
import type { Spelling } from "../segment/lexicon/block.js";
import { type Lexicon, sharesPrefix } from "../segment/lexicon/reader.js";
import type { LiveSegment, Snapshot } from "../segment/snapshot.js";
import { EditDistance } from "./edit-distance.js";
import { overLimit } from "./query/parser.js";
import { QUERY_LIMITS, type Word } from "./query/query.js";

/** Postings that were read to count documents are kept for matching, up to this many a query. */
const KEPT_POSTINGS = 4_000_000;

export interface FoundWord {
  /** By segment, ascending. */
  symbols: number[][];
  /** The live documents that have the word's term or, for a prefix or a fuzzy word, any word that it stands for. */
  documents: number;
  /** By segment, where they have been read in full already. */
  postings: (Uint32Array | undefined)[];
}

export class WordLookup {
  /** Summed over the words found so far. */
  documents = 0;
  private readonly found = new Map<string, FoundWord>();
  private readonly byWord = new Map<Word, FoundWord>();
  private expansions = 0;
  private fuzzyWords = 0;
  private keptPostings = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly caseSensitive: boolean,
  ) {}

  /** Words that are sure to match alike get the same object. */
  find(word: Word): FoundWord {
    const found = this.byWord.get(word) ?? this.resolve(word);
    this.byWord.set(word, found);
    return found;
  }

  private resolve(word: Word): FoundWord {
    const { analyzer } = this.snapshot;
    const folded = analyzer.fold(word.text);
    const expands = word.match === "prefix" || word.match === "fuzzy";
    const key = expands ? "" : analyzer.stem(folded);
    const byStem = word.match === "stem" && !this.caseSensitive;
    const form = this.caseSensitive ? word.text.normalize() : folded;
    const name = byStem ? key : `${word.match} ${word.edits} ${form}`;
    let found = this.found.get(name);
    if (!found) {
      found = expands ? this.expand(word, form, folded) : this.findTerm(key, byStem ? undefined : form);
      this.found.set(name, found);
      this.documents += found.documents;
    }
    return found;
  }

  private formOf(spelling: Spelling): string {
    return this.caseSensitive ? spelling.text.normalize() : this.snapshot.analyzer.fold(spelling.text);
  }

  private findTerm(key: string, form: string | undefined): FoundWord {
    const found: FoundWord = { symbols: [], documents: 0, postings: [] };
    for (const live of this.snapshot.segments) {
      const { spellings = [], documents = 0 } = live.segment.lexicon.find(key) ?? {};
      const matching = form === undefined ? spellings : spellings.filter((spelling) => this.formOf(spelling) === form);
      found.symbols.push(symbolsOf(matching));
      found.documents += documents;
      if (documents > 0 && live.deleted.length > 0) {
        // Only the stripes that have deletions are read. This keeps scores equal to those of a fresh build.
        const postings = live.segment.postings(symbolsOf(spellings), live.touching(live.deleted));
        found.documents -= countOwners(live, postings, true);
      }
    }
    return found;
  }

  private expand(word: Word, form: string, folded: string): FoundWord {
    if (word.match === "fuzzy" && ++this.fuzzyWords > QUERY_LIMITS.fuzzyWords) {
      throw overLimit(`has more than ${QUERY_LIMITS.fuzzyWords} fuzzy words`);
    }
    const pattern = word.match === "prefix" ? prefixPattern(form, folded) : this.fuzzyPattern(form, word.edits ?? 1);
    const forms = new Set<string>();
    const symbols = this.snapshot.segments.map(({ segment }) => this.scan(segment.lexicon, pattern, forms));
    this.expansions += forms.size;
    const found: FoundWord = { symbols, documents: 0, postings: [] };
    this.snapshot.segments.forEach((live, at) => {
      const postings = live.segment.postings(symbols[at]);
      found.documents += countOwners(live, postings, false);
      this.keptPostings += postings.length;
      found.postings.push(this.keptPostings <= KEPT_POSTINGS ? postings : undefined);
    });
    return found;
  }

  private fuzzyPattern(form: string, edits: number): Pattern {
    const distance = new EditDistance(form, edits);
    // Blocks know their prefixes only as folded, which says little about edits of the exact spelling.
    const allowsBlock = (prefix: string): boolean => this.caseSensitive || distance.allows(prefix);
    return { allowsBlock, matches: (other) => distance.to(other) <= edits };
  }

  private scan(lexicon: Lexicon, pattern: Pattern, forms: Set<string>): number[] {
    const symbols: number[] = [];
    for (const term of lexicon.terms(pattern.allowsBlock)) {
      for (const spelling of term.spellings) {
        const form = this.formOf(spelling);
        if (!pattern.matches(form)) continue;
        symbols.push(spelling.symbol);
        if (this.expansions + forms.add(form).size <= QUERY_LIMITS.expansions) continue;
        const limit = formatNumber(QUERY_LIMITS.expansions);
        throw overLimit(`has prefixes or fuzzy words that stand for more than ${limit} words; make them longer`);
      }
    }
    return symbols;
  }
}

interface Pattern {
  allowsBlock(prefix: string): boolean;
  matches(form: string): boolean;
}

function prefixPattern(form: string, folded: string): Pattern {
  return { allowsBlock: (prefix) => sharesPrefix(prefix, folded), matches: (other) => other.startsWith(form) };
}

function symbolsOf(spellings: Spelling[]): number[] {
  return spellings.map(({ symbol }) => symbol);
}

/** How many of the deleted documents, or of the live ones, have any of these postings. */
function countOwners(live: LiveSegment, postings: Uint32Array, deleted: boolean): number {
  const { table } = live.segment.lengths;
  let owners = 0;
  for (let at = 0, previous = -1; at < postings.length; at++) {
    const owner = table.placeOf(postings[at] >>> 8) >> 1;
    if (owner !== previous && live.isDeleted(owner) === deleted) owners++;
    previous = owner;
  }
  return owners;
}
