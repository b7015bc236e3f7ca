// Chooses the successors that are worth storing, and learns the odds of guesses.
import { scatter } from "../../coding/arrays.js";
import { Learner } from "../../coding/learner.js";
import { startsOf } from "../../coding/varints.js";
import type { PartBytes } from "../format/part.js";
import { GUESS_WEIGHTS, MAX_SUCCESSORS, packSuccessor, STORED_KINDS, writeGuesses } from "../parts/order/guesses.js";
import { MAX_ENTRY_SIZE, WordPlaces } from "../parts/order/tables.js";
import { codeWords } from "../parts/order/words.js";
import { knownSymbols, type NumberedPassages, RankedPassages } from "./ranked-passages.js";

/** About what a successor takes in the file. */
const SUCCESSOR_BITS = 17;
const LEAST_PAIRS = 3;
/** Guesses have few weights, and these words are enough to learn them. */
const SAMPLE_WORDS = 25_000;
/** Pairs are counted in no more than about this many words. The rest would change little. */
const MOST_COUNTED_WORDS = 2_000_000;

/** What follows each word, as one list after another. */
interface Followers {
  starts: Int32Array;
  ends: Int32Array;
  symbols: Uint16Array;
  /** By symbol: how often it is in a list. */
  listed: Int32Array;
  /** One passage in this many is listed. */
  stride: number;
}

export const UNLEARNT_GUESSES = writeGuesses({
  weights: new Int8Array(0),
  places: new WordPlaces(new Uint16Array(0)),
  successors: new Int32Array(1),
});

/** `wordCounts` is in the tokenizer's order. */
export async function learnGuesses(passages: NumberedPassages, wordCounts: Int32Array): Promise<PartBytes> {
  const known = knownSymbols(passages);
  const occurrences = new Int32Array(wordCounts.length);
  scatter(wordCounts, passages.wordSymbols, occurrences);
  const followers = listFollowers(passages, occurrences.subarray(0, known));
  const places = new Uint16Array(known);
  const packed = [0];
  const pairs = new Int32Array(known);
  for (let word = 0; word < known && packed.length + MAX_SUCCESSORS < MAX_ENTRY_SIZE; word++) {
    if (followers.ends[word] - followers.starts[word] < LEAST_PAIRS) continue;
    const successors = chooseSuccessors(word, followers, pairs, passages);
    if (successors.length === 0) continue;
    places[word] = packed.length;
    packed.push(successors.length, ...successors);
  }

  const weights = new Int8Array(GUESS_WEIGHTS);
  const guesses = { weights, places: new WordPlaces(places), successors: Int32Array.from(packed) };
  const learner = new Learner(weights);
  const share = await new RankedPassages(passages).sample(SAMPLE_WORDS, (encoder, passage) =>
    codeWords(encoder, guesses, passage, learner),
  );
  return writeGuesses({ ...guesses, weights: learner.changesThatPay(share) });
}

/** A pair that repeats its word's last pair in the passage is left out, since it is guessed without a table. */
function listFollowers({ words, wordStarts, wordSymbols }: NumberedPassages, occurrences: Int32Array): Followers {
  const known = occurrences.length;
  const starts = startsOf(occurrences);
  const ends = starts.slice();
  const symbols = new Uint16Array(starts[known]);
  const stride = Math.max(1, Math.ceil(words.length / MOST_COUNTED_WORDS));
  const listed = new Int32Array(known);
  /** By symbol: its last follower, and some bits of that passage's number. */
  const lastPairs = new Int32Array(known).fill(-1);
  for (let passage = 0; passage < wordStarts.length - 1; passage += stride) {
    for (let at = wordStarts[passage], end = wordStarts[passage + 1], previous = known; at < end; at++) {
      const symbol = wordSymbols[words[at]];
      const pair = (passage << 16) | symbol;
      if (previous < known && symbol < known && lastPairs[previous] !== pair) {
        lastPairs[previous] = pair;
        symbols[ends[previous]++] = symbol;
        listed[symbol]++;
      }
      previous = symbol;
    }
  }
  return { starts, ends, symbols, listed, stride };
}

/** Counts a word's followers into `pairs`, and returns those with enough. */
function countPairs({ starts, ends, symbols }: Followers, word: number, pairs: Int32Array): number[] {
  const frequent: number[] = [];
  for (let at = starts[word]; at < ends[word]; at++)
    if (++pairs[symbols[at]] === LEAST_PAIRS) frequent.push(symbols[at]);
  return frequent;
}

function clearPairs({ starts, ends, symbols }: Followers, word: number, pairs: Int32Array): void {
  for (let at = starts[word]; at < ends[word]; at++) pairs[symbols[at]] = 0;
}

/** Packed, the surest first. `pairs` is all zero, before and after. */
function chooseSuccessors(word: number, followers: Followers, pairs: Int32Array, passages: NumberedPassages): number[] {
  const { starts, ends, listed, stride } = followers;
  const own = ends[word] - starts[word];
  const words = passages.words.length;
  const onePerPassage = (passages.wordStarts.length - 1) / words;
  const paying: { symbol: number; sureness: number; bits: number }[] = [];
  for (const symbol of countPairs(followers, word, pairs)) {
    // Both words are known to be in the passage. So what matters is how surely the rarer stands beside the commoner,
    // against how likely that is by the commoner's share of such a passage.
    const sureness = pairs[symbol] / Math.min(own, listed[symbol]);
    const lift = sureness / ((stride * Math.max(own, listed[symbol])) / words + onePerPassage);
    if (lift <= 1) continue;
    const bits = (stride * pairs[symbol] * (Math.log(lift) - 1 + 1 / lift)) / Math.LN2;
    if (bits >= SUCCESSOR_BITS) paying.push({ symbol, sureness, bits });
  }
  clearPairs(followers, word, pairs);
  return paying
    .sort((a, b) => b.bits - a.bits)
    .slice(0, MAX_SUCCESSORS)
    .sort((a, b) => b.sureness - a.sureness)
    .map(({ symbol, sureness }) => packSuccessor(symbol, kindOf(sureness)));
}

/** Three kinds for every two halvings. */
function kindOf(sureness: number): number {
  return Math.min(STORED_KINDS - 1, (-1.5 * Math.log2(sureness)) | 0);
}
