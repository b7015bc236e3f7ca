// Chooses the successors that are worth storing, and learns the odds of guesses.
import { Learner } from "../../coding/learner.js";
import { startsOf } from "../../coding/varints.js";
import { GUESS_WEIGHTS, MAX_SUCCESSORS, packSuccessor, STORED_KINDS, writeGuesses } from "../order/guesses.js";
import { MAX_ENTRY_SIZE, WordPlaces } from "../order/tables.js";
import { codeWords } from "../order/words.js";
import type { PartBytes } from "../part.js";
import { knownSymbols, type NumberedPassages, RankedPassages } from "./ranked-passages.js";

/** About what a successor takes in the file. */
const SUCCESSOR_BITS = 17;
const LEAST_PAIRS = 3;
/** Each kind of successor follows its word this much less surely than the kind before. */
const KIND_STEP = Math.cbrt(4);

/** What follows each word, as one list after another. */
interface Followers {
  starts: Int32Array;
  ends: Int32Array;
  symbols: Uint16Array;
  /** By symbol: how often it is in a list. */
  listed: Int32Array;
}

/** `occurrences` is by symbol. */
export async function learnGuesses(passages: NumberedPassages, occurrences: Int32Array): Promise<PartBytes> {
  const known = knownSymbols(passages);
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
  const share = await new RankedPassages(passages).sample((passage) => codeWords(learner, guesses, passage));
  return writeGuesses({ ...guesses, weights: learner.changesThatPay(share) });
}

/** A pair that repeats its word's last pair in the passage is left out, since it is guessed without a table. */
function listFollowers({ words, wordStarts, wordSymbols }: NumberedPassages, occurrences: Int32Array): Followers {
  const known = occurrences.length;
  const starts = startsOf(occurrences);
  const ends = starts.slice();
  const symbols = new Uint16Array(starts[known]);
  const listed = new Int32Array(known);
  /** By symbol: its last follower, and some bits of that passage's number. */
  const lastPairs = new Int32Array(known).fill(-1);
  for (let passage = 0; passage < wordStarts.length - 1; passage++) {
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
  return { starts, ends, symbols, listed };
}

/** Packed, the surest first. `pairs` is all zero, before and after. */
function chooseSuccessors(word: number, followers: Followers, pairs: Int32Array, passages: NumberedPassages): number[] {
  const { symbols, listed } = followers;
  const from = followers.starts[word];
  const to = followers.ends[word];
  const words = passages.words.length;
  const onePerPassage = (passages.wordStarts.length - 1) / words;
  const paying: { symbol: number; kind: number; bits: number }[] = [];
  for (let at = from; at < to; at++) pairs[symbols[at]]++;
  for (let at = from; at < to; at++) {
    const symbol = symbols[at];
    const count = pairs[symbol];
    pairs[symbol] = 0;
    if (count < LEAST_PAIRS) continue;
    // Both words are known to be in the passage. So what matters is how surely the rarer stands beside the commoner,
    // against how likely that is by the commoner's share of such a passage.
    const sureness = count / Math.min(to - from, listed[symbol]);
    const lift = sureness / (Math.max(to - from, listed[symbol]) / words + onePerPassage);
    const bits = lift > 1 ? (count * (Math.log(lift) - 1 + 1 / lift)) / Math.LN2 : 0;
    if (bits < SUCCESSOR_BITS) continue;
    paying.push({
      symbol,
      bits,
      kind: Math.min(STORED_KINDS - 1, Math.floor(-Math.log(sureness) / Math.log(KIND_STEP))),
    });
  }
  const best = paying.sort((a, b) => b.bits - a.bits).slice(0, MAX_SUCCESSORS);
  return best.sort((a, b) => a.kind - b.kind).map(({ symbol, kind }) => packSuccessor(symbol, kind));
}
