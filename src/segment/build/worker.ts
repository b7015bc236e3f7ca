import type { Analyzer } from "../../text/analyzer.js";
import { joinPools, packStrings, type StringPool, unpackStrings } from "../../text/string-pool.js";
import type { Layout } from "../format/layout.js";
import type { PartBytes } from "../format/part.js";
import { sharedPrefix } from "../format/strings.js";
import { writeLexicon } from "../parts/lexicon/writer.js";
import type { Gathered } from "../parts/subwords/gather.js";
import { writeSubwords } from "../parts/subwords/writer.js";
import { type CountedPassages, frequenciesOf } from "./counts.js";
import { listEntries } from "./entries.js";
import { learnGuesses } from "./learn-guesses.js";
import { type OrderJob, writeOrderBlocks } from "./order-writer.js";
import { numberPassages, type TokenPassages } from "./ranked-passages.js";
import { type Numbering, numberSymbols, type Tally } from "./vocabulary.js";

/** The share of one segment's build that a second thread can take: all work on strings, and some of the rest. */
export class BuildWorker {
  private readonly spellingBatches: StringPool[] = [];
  private readonly keyBatches: StringPool[] = [];
  /** By word: how much of its key it starts with, once folded. */
  private readonly keyShares: number[] = [];
  private numbered?: { numbering: Numbering; pools: [keys: StringPool, words: StringPool, separators: StringPool] };

  constructor(
    private readonly layout: Layout,
    private readonly analyzer: Analyzer,
  ) {}

  /** Takes the tokenizer's next new words. */
  analyse(words: StringPool): void {
    this.spellingBatches.push(words);
    this.keyBatches.push(packStrings(unpackStrings(words).map((word) => this.keyOf(word))));
  }

  number(wordCounts: Int32Array, separators: Tally): Numbering {
    const spellings = joinPools(this.spellingBatches.splice(0));
    const keys = joinPools(this.keyBatches.splice(0));
    const numbering = numberSymbols({ spellings, counts: wordCounts }, keys, separators, this.layout);
    this.numbered = { numbering, pools: [keys, spellings, separators.spellings] };
    return numbering;
  }

  /** After `number`. */
  learnGuesses(passages: TokenPassages, wordCounts: Int32Array): Promise<PartBytes> {
    const { numbering } = this.numbered as NonNullable<BuildWorker["numbered"]>;
    return learnGuesses(numberPassages(passages, numbering), wordCounts);
  }

  writeOrder(job: OrderJob): Promise<Map<number, Uint8Array>> {
    return writeOrderBlocks(job);
  }

  /** After `number`, and once all the order is written. */
  writeLexicon(passages: CountedPassages): PartBytes {
    const { numbering, pools } = this.numbered as NonNullable<BuildWorker["numbered"]>;
    const entries = listEntries(numbering, joinPools(pools), this.keyShares);
    return writeLexicon(entries, frequenciesOf(passages, numbering), this.layout.lexiconBlockTerms);
  }

  /** After `number`. */
  writeSubwords(gathered: Gathered): PartBytes {
    const { numbering, pools } = this.numbered as NonNullable<BuildWorker["numbered"]>;
    return writeSubwords(
      gathered,
      { keys: pools[0], spellings: pools[1], symbols: numbering.wordSymbols },
      this.analyzer,
    );
  }

  private keyOf(word: string): string {
    const folded = this.analyzer.fold(word);
    const key = this.analyzer.term(word, folded);
    this.keyShares.push(key === folded ? key.length : sharedPrefix(key, folded));
    return key;
  }
}
