import type { Analyzer } from "../../text/analyzer.js";
import type { Layout } from "../layout.js";
import { writeLexicon } from "../lexicon/writer.js";
import type { PartBytes } from "../part.js";
import { type CountedPassages, frequenciesOf } from "./counts.js";
import { type OrderJob, writeOrderBlocks } from "./order-writer.js";
import { type Analysis, buildVocabulary, type Numbering, type Tally, type Vocabulary } from "./vocabulary.js";

/** No word holds one, and one string passes between threads faster than many. */
export const WORD_DELIMITER = "\n";

/** The share of one segment's build that a second thread can take: all work on strings, and some of the order bits. */
export class Assistant {
  private readonly spellings: string[] = [];
  private readonly analysis: Analysis = { folded: [], keys: [] };
  private vocabulary?: Vocabulary;

  constructor(
    private readonly layout: Layout,
    private readonly analyzer: Analyzer,
  ) {}

  /** Takes the tokenizer's next new words. */
  analyse(words: string): void {
    for (const spelling of words.split(WORD_DELIMITER)) {
      const folded = this.analyzer.fold(spelling);
      this.spellings.push(spelling);
      this.analysis.folded.push(folded);
      this.analysis.keys.push(this.analyzer.stem(folded));
    }
  }

  number(wordCounts: Int32Array, separators: Tally): Numbering {
    const words = { spellings: this.spellings, counts: wordCounts };
    this.vocabulary = buildVocabulary(words, this.analysis, separators, this.layout);
    const { tierStarts, termStarts, tierTerms, wordSymbols, separatorSymbols } = this.vocabulary;
    return { tierStarts, termStarts, tierTerms, wordSymbols, separatorSymbols };
  }

  writeOrder(job: OrderJob): Map<number, Uint8Array> {
    return writeOrderBlocks(job);
  }

  /** After `number`, and once all the order is written. */
  writeLexicon(passages: CountedPassages): PartBytes {
    const vocabulary = this.vocabulary as Vocabulary;
    return writeLexicon(vocabulary, frequenciesOf(passages, vocabulary), this.layout.lexiconBlockTerms);
  }
}
