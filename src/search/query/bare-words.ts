import type { Analyzer } from "../../text/analyzer.js";
import { lowerCase } from "../../text/unicode/characters.js";
import { type BareWord, endOf, type Word, wordsFor } from "./query.js";

/** Words, and where they were typed with the punctuation around them. */
interface Typed {
  words: Word[];
  start: number;
  end: number;
}

interface Options {
  caseSensitive?: boolean;
  typing?: boolean;
}

/** The first analysis knew no acronyms and no split spellings, and neither does a search for exact spellings. */
export function readsLoosely(analyzer: Analyzer, { caseSensitive }: Options): boolean {
  return analyzer.version > 1 && !caseSensitive;
}

/** Makes the bare words of one query, in order, and links each to its neighbours. */
export class BareWords {
  private last?: BareWord;
  private readonly isLoose: boolean;
  private readonly hasSmallLetters: boolean;

  constructor(
    private readonly text: string,
    analyzer: Analyzer,
    private readonly options: Options,
  ) {
    this.isLoose = readsLoosely(analyzer, options);
    this.hasSmallLetters = text !== text.toUpperCase();
  }

  add({ words, start, end }: Typed, kind: BareWord["kind"], isExcluded: boolean): BareWord {
    const isPattern = kind === "pattern";
    const bare: BareWord = {
      text: this.text.slice(start, end),
      start,
      words: this.isLoose && !isPattern ? this.loosened(words) : words,
      kind,
      isExcluded,
      isUnfinished: !isPattern && !isExcluded && this.isUnfinished(words[words.length - 1]),
      previous: undefined,
      next: undefined,
    };
    if (kind === "word") this.link(bare);
    return bare;
  }

  addPieces(pieces: Word[][]): BareWord[] {
    return pieces.map((piece) => {
      const words = piece.map((word): Word => ({ ...word, match: piece.length === 1 ? "stem" : word.match }));
      return this.add({ words, start: words[0].start ?? 0, end: endOf(words[words.length - 1]) }, "word", false);
    });
  }

  private loosened(typed: Word[]): Word[] {
    const words = wordsFor(typed.map(({ text }) => text));
    for (let at = 0; at < words.length; at++) {
      words[at].start = typed[at].start;
      words[at].gap = typed[at].gap;
    }
    if (this.hasSmallLetters && words.length === 1 && isInCapitals(words[0].text)) words[0].isAcronym = true;
    return words;
  }

  /** Punctuation may follow it, as on the way from C to C++. */
  private isUnfinished(word: Word): boolean {
    return Boolean(this.options.typing) && /^[^\s\p{L}\p{N}]*$/u.test(this.text.slice(endOf(word)));
  }

  private link(bare: BareWord): void {
    const { last } = this;
    this.last = bare;
    if (last?.isExcluded !== bare.isExcluded) return;
    if (this.text.slice(endOf(last.words[last.words.length - 1]), bare.words[0].start).trim() !== "") return;
    last.next = bare;
    bare.previous = last;
  }
}

function isInCapitals(word: string): boolean {
  return word.length > 1 && word === word.toUpperCase() && word !== lowerCase(word);
}
