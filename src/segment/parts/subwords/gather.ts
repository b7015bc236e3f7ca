// The first step of writing: one pass over a segment's tokens, before they are coded.

import { isPauseDue, pause, pauseIfDue } from "../../../base/threads.js";
import { countingUp, scatter } from "../../../coding/arrays.js";
import { DEFAULT_LANGUAGE } from "../../../text/languages.js";
import { packStrings, type StringPool, stringAt } from "../../../text/string-pool.js";
import type { TokenStream } from "../../../text/token-stream.js";
import type { PassageSizes } from "../documents/extents.js";
import { outsideNoise } from "./noise.js";
import { wordsInCamelCase } from "./pieces.js";
import { forEachRun, type ShapedText } from "./runs.js";
import { APART, kindsOfGaps, LINE_BREAK, SOFT_HYPHEN, shapesOf } from "./shapes.js";

/**
 * Listing a word's passages makes it quick to find, and naming its symbol takes less room. So the rarer words in
 * camelCase are listed, up to this share of all occurrences of words.
 */
const LISTED_SHARE = 1 / 200;
/** So many are read between two looks at the clock. */
const VALUES_PER_STEP = 32;

type Starts = Pick<PassageSizes, "wordStarts" | "documentStarts">;

/** The words in camelCase and then the runs, which are numbered together as sources. */
export interface Gathered {
  /** By source: the word, or the run's first word. */
  words: Int32Array;
  /** Each run's words, joined. */
  runs: StringPool;
  /** By word in camelCase: 1 if it is named by its symbol, and not listed. */
  isNamed: Uint8Array;
  /**
   * A source and its passage, for each occurrence; for a named one, only its first in each document. Those of one
   * source ascend.
   */
  occurrences: Int32Array;
  /** Each document's first passage, and the number of passages. */
  documentStarts: Int32Array;
}

/** `wordCounts` has how often each word occurs. */
export async function gatherSubwords(
  tokens: TokenStream,
  { wordStarts, documentStarts }: Starts,
  wordCounts: Int32Array,
  language = DEFAULT_LANGUAGE,
): Promise<Gathered> {
  await pauseIfDue();
  const { gaps, textStarts } = tokens;
  const words = tokens.words.subarray(0, tokens.length);
  const spellings = tokens.wordTable.spellings();
  const separators = tokens.separatorTable.spellings();
  const sources = outsideNoise(wordsInCamelCase(spellings), wordCounts, { words, gaps, spellings, separators });
  const isNamed = nameCommonest(sources, wordCounts, words.length);
  const occurrences = listWords(sources, isNamed, wordCounts.length, words, { wordStarts, documentStarts });

  await pauseIfDue();
  const shapes = shapesOf(spellings);
  // Without a soft hyphen no line break joins anything, and there are many of them.
  const idleKind = spellings.units.includes(SOFT_HYPHEN) ? APART : LINE_BREAK;
  const kinds = kindsOfGaps(separators, language).map((kind) => (kind === idleKind ? APART : kind));
  const text: ShapedText = { words, gaps, shapes, kinds };
  const runs: string[] = [];
  const known = new Map<number | string, number>();
  let passage = 0;
  const visit = (start: number, end: number): void => {
    const name =
      end - start === 2 ? words[start] * shapes.length + words[start + 1] : words.subarray(start, end).join();
    let source = known.get(name);
    if (source === undefined) {
      source = sources.push(words[start]) - 1;
      known.set(name, source);
      let joined = "";
      for (let at = start; at < end; at++) joined += stringAt(spellings, words[at]);
      runs.push(joined);
    }
    while (wordStarts[passage + 1] <= start) passage++;
    occurrences.push(source, passage);
  };
  for (let value = 1; value < textStarts.length; value++) {
    forEachRun(text, textStarts[value - 1], textStarts[value], visit);
    if (value % VALUES_PER_STEP === 0 && isPauseDue()) await pause();
  }
  return {
    words: Int32Array.from(sources),
    runs: packStrings(runs),
    isNamed,
    occurrences: new Int32Array(occurrences),
    documentStarts,
  };
}

function nameCommonest(camelWords: number[], counts: Int32Array, allWords: number): Uint8Array {
  const isNamed = new Uint8Array(camelWords.length);
  let room = LISTED_SHARE * allWords;
  for (const source of [...camelWords.keys()].sort((a, b) => counts[camelWords[a]] - counts[camelWords[b]])) {
    room -= counts[camelWords[source]];
    if (room < 0) isNamed[source] = 1;
  }
  return isNamed;
}

function listWords(
  camelWords: number[],
  isNamed: Uint8Array,
  spellings: number,
  words: Int32Array,
  { wordStarts, documentStarts }: Starts,
): number[] {
  const occurrences: number[] = [];
  if (camelWords.length === 0) return occurrences;
  const sourceOf = new Int32Array(spellings).fill(-1);
  scatter(countingUp(camelWords.length), Int32Array.from(camelWords), sourceOf);
  const lastDocuments = new Int32Array(camelWords.length).fill(-1);
  const listIn = (passage: number, document: number): void => {
    for (let at = wordStarts[passage], end = wordStarts[passage + 1]; at < end; at++) {
      const source = sourceOf[words[at]];
      if (source < 0 || (lastDocuments[source] === document && isNamed[source] === 1)) continue;
      lastDocuments[source] = document;
      occurrences.push(source, passage);
    }
  };
  for (let document = 0, passage = 0; document < documentStarts.length - 1; document++) {
    for (; passage < documentStarts[document + 1]; passage++) listIn(passage, document);
  }
  return occurrences;
}
