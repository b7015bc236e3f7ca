// The order of a passage's words. The postings say which words it has and how often, so only those still to come are
// ever considered. The previous word first offers guesses, each one decision: what followed it last time in this
// passage, and then its stored successors. If none is right, the word is a codeword of the forward-looking Huffman tree.
import type { Learner } from "../../../coding/learner.js";
import { oddsOfCounts } from "../../../coding/odds.js";
import { CODEWORD_BITS, RangeDecoder, type RangeEncoder } from "../../../coding/range-coder.js";
import { MAX_PASSAGE_WORDS } from "../../format/layout.js";
import type { PassageCounts } from "../postings/reader.js";
import { type RankedPassage, tree } from "./counts.js";
import {
  GUESS_ROW,
  type Guesses,
  kindOfSuccessor,
  MAX_SUCCESSORS,
  STORED_KINDS,
  symbolOfSuccessor,
} from "./guesses.js";
import { MAX_KNOWN_SYMBOLS } from "./tables.js";

/** A word's rank is its place among the passage's counts. No word has this one. */
const NO_RANK = 255;
/** With no weights at all, a guess is taken to be four times as likely as its count alone would make it. */
const GUESS_ODDS = 8;

// A guess has three weights in its kind's row, at these columns and beyond.
const BY_ODDS = 0;
const BY_COUNTS = 20;
const BY_HISTORY = 36;

/** How a word was found. */
const BY_TREE = 0;
const AS_REPEAT = 1;
const AS_SUCCESSOR = 2;

// The kinds of a repeat. Each is one more if the word before the previous one is the same as it was then, too.
const FOLLOWED_ONCE = STORED_KINDS;
const FOLLOWED_LAST = STORED_KINDS + 2;
const FOLLOWED_AGAIN = STORED_KINDS + 4;

// V8 compiles the addresses of constant arrays into the code.
/** By rank: how many are still to come. */
const left = new Uint8Array(NO_RANK + 1);
/** By symbol, while the offers are listed. */
const rankOf = new Uint8Array(MAX_KNOWN_SYMBOLS).fill(NO_RANK);
const places = new Int32Array(NO_RANK);
/** The offers of each rank in turn: its repeat, and then its successors that the passage has. */
const offers = new Int32Array(MAX_PASSAGE_WORDS * (MAX_SUCCESSORS + 1) + 1);
const offerStarts = new Int32Array(NO_RANK + 2);

/** For a repeat, `before` is the rank that preceded the pair when it last came. The default equals no rank. */
function packOffer(rank: number, kind: number, before = NO_RANK + 1): number {
  return (before << 16) | (kind << 8) | rank;
}

const rankOfOffer = (offer: number): number => offer & 255;
const kindOfOffer = (offer: number): number => (offer >> 8) & 255;
/** 1 if the same rank precedes the pair as last time, and otherwise 0. */
const sameBefore = (offer: number, before: number): number => (((offer >> 16) ^ before) - 1) >>> 31;

const NO_REPEAT = packOffer(NO_RANK, 0);

function listOffers(guesses: Guesses, { symbols, counts, size }: PassageCounts): void {
  const { successors } = guesses;
  // This may meet damage, so it comes before `rankOf` is touched.
  for (let rank = 0; rank < size; rank++) places[rank] = guesses.places.of(symbols[rank]);
  let known = 0;
  for (; known < size && symbols[known] < MAX_KNOWN_SYMBOLS; known++) rankOf[symbols[known]] = known;
  let end = 0;
  for (let rank = 0; rank < size; rank++) {
    left[rank] = counts[rank];
    offerStarts[rank] = end;
    offers[end++] = NO_REPEAT;
    const place = places[rank];
    for (let at = (place + 1) | 0, last = (place + successors[place]) | 0; at <= last; at++) {
      const packed = successors[at];
      const successor = rankOf[symbolOfSuccessor(packed) & (MAX_KNOWN_SYMBOLS - 1)];
      offers[end] = packOffer(successor, kindOfSuccessor(packed));
      end = (end + ((successor - NO_RANK) >>> 31)) | 0;
    }
  }
  offerStarts[size] = end;
  for (let rank = 0; rank < known; rank++) rankOf[symbols[rank]] = NO_RANK;
}

/** For each word, the decoder's cost once it was read, and whether it was a guess. */
export type WordTrace = { cost: number; guessed: boolean }[];

/** Writes or reads the ranks of a passage's words. A `learner` adjusts the weights meanwhile. */
export function codeWords(
  coder: RangeEncoder | RangeDecoder,
  guesses: Guesses,
  { counts, ranks, length }: RankedPassage,
  learner?: Learner,
  trace?: WordTrace,
): void {
  const { weights } = guesses;
  const decoder = coder instanceof RangeDecoder ? coder : undefined;
  listOffers(guesses, counts);
  tree.reset(counts.counts, counts.size);
  for (let at = 0, previous = NO_RANK, before = NO_RANK, lastWay = BY_TREE; at < length; at++) {
    let rank = ranks[at];
    let way = BY_TREE;
    if (at > 0) {
      const first = offerStarts[previous];
      const repeat = rankOfOffer(offers[first]);
      for (let offer = first, end = offerStarts[previous + 1], open = length - at, misses = 0; offer < end; offer++) {
        const packed = offers[offer];
        const guess = rankOfOffer(packed);
        const count = left[guess];
        if (count === 0 || (guess === repeat && offer > first)) continue;
        open = (open - count) | 0;
        if (open > 0) {
          const row = Math.imul(kindOfOffer(packed) + sameBefore(packed, before), GUESS_ROW);
          const plain = oddsOfCounts(count, open);
          const byOdds = (row + BY_ODDS + ((plain + 32) >> 2)) | 0;
          const byCounts = (row + BY_COUNTS + (atMostThree(left[previous]) << 2) + atMostThree(count - 1)) | 0;
          const byHistory = (row + BY_HISTORY + (lastWay << 2) + atMostThree(misses++)) | 0;
          const odds = (plain + GUESS_ODDS + weights[byOdds] + weights[byCounts] + weights[byHistory]) | 0;
          const isRight = coder.decide(odds, ((guess ^ rank) - 1) >>> 31);
          if (learner?.errs(odds, isRight)) {
            learner.adjust(byOdds);
            learner.adjust(byCounts);
            learner.adjust(byHistory);
          }
          if (isRight === 0) continue;
        }
        rank = guess;
        way = offer === first ? AS_REPEAT : AS_SUCCESSOR;
        break;
      }
    }
    if (way === BY_TREE) {
      if (decoder) rank = readCodeword(decoder);
      else tree.write(rank, coder as RangeEncoder);
    }
    tree.countOff(rank);
    if (at > 0) {
      const first = offerStarts[previous];
      const kind = way === AS_REPEAT ? FOLLOWED_AGAIN : offers[first] === NO_REPEAT ? FOLLOWED_ONCE : FOLLOWED_LAST;
      offers[first] = packOffer(rank, kind, before);
    }
    if (trace && decoder) trace.push({ cost: decoder.cost, guessed: way !== BY_TREE });
    ranks[at] = rank;
    left[rank]--;
    before = previous;
    previous = rank;
    lastWay = way;
  }
}

/** Without a branch, which would often be mispredicted. */
function atMostThree(count: number): number {
  return 3 + ((count - 3) & ((count - 3) >> 31));
}

/** A tree whose weights sum to less than 377, the 14th Fibonacci number, has no codeword of CODEWORD_BITS. */
function readCodeword(decoder: RangeDecoder): number {
  const bits = decoder.peek();
  const found = tree.lookUp(bits << (32 - CODEWORD_BITS));
  decoder.skip(bits, found & 31);
  return found >> 5;
}
