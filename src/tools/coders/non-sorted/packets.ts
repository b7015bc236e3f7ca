// Klein and Shapira's packet schemes. Each block is coded by the counts of earlier blocks, so nothing is sent ahead.
// Between blocks, `blocked` sorts the counts; `bubble` makes one pass of bubble sort; `bubble-for` does the same and
// forgets all but the last k blocks.
//
// A symbol of count zero is sent as in dynamic Huffman coding: an escape of weight zero, then Knuth's code for such
// symbols. In the first block the escape stands alone and costs nothing, which leaves a fixed-length code.
import { ForewordError } from "../../../base/errors.js";
import { type CanonicalCode, CanonicalEncoder } from "../canonical/code.js";
import { LengthSearch } from "../canonical/moffat-turpin.js";
import type { Coder, Message } from "../common/coder.js";
import { sortKey, symbolOfKey } from "../common/counts.js";
import { ZeroWeightSymbols } from "../common/zero-weight.js";
import { codeInOrder } from "./two-queues.js";

/** Every block rebuilds the code. Past this many steps in all, a run would take minutes. */
const MAX_REBUILD_STEPS = 2 ** 30;
/** What a rebuild costs beside its symbols, in the same steps. */
const STEPS_PER_REBUILD = 512;
/** Small, because it is built anew for each block. */
const TABLE_BITS = 8;

/** Brings `order` closer to ascending counts. */
type Reorder = (order: Uint32Array, counts: Uint32Array) => void;

function fullSort(order: Uint32Array, counts: Uint32Array): void {
  const keys = new Float64Array(order.length);
  for (let at = 0; at < order.length; at++) keys[at] = sortKey(counts[order[at]], order[at]);
  keys.sort();
  for (let at = 0; at < order.length; at++) order[at] = symbolOfKey(keys[at]);
}

function bubblePass(order: Uint32Array, counts: Uint32Array): void {
  for (let at = 1; at < order.length; at++) {
    const earlier = order[at - 1];
    if (counts[earlier] <= counts[order[at]]) continue;
    order[at - 1] = order[at];
    order[at] = earlier;
  }
}

/** Calls `codeBlock` for each block in turn, which must leave the block's symbols in the message. */
function forEachBlock(
  { symbols, alphabetSize }: Message,
  reorder: Reorder,
  { blockSize, remember = Number.POSITIVE_INFINITY }: { blockSize: number; remember?: number },
  codeBlock: (block: Uint32Array, code: CanonicalCode, zeros: ZeroWeightSymbols) => void,
): void {
  const least = Math.ceil(symbols.length / Math.floor(MAX_REBUILD_STEPS / (alphabetSize + STEPS_PER_REBUILD)));
  if (blockSize < least) {
    const reason = `Rebuilding a code of ${alphabetSize} symbols after every ${blockSize} would take too long`;
    throw new ForewordError("LIMIT", `${reason}; use a block size of at least ${least}.`);
  }
  // The escape is the symbol `alphabetSize`.
  const counts = new Uint32Array(alphabetSize + 1);
  const order = new Uint32Array(alphabetSize).map((_, symbol) => symbol);
  const leaves = new Uint32Array(alphabetSize);
  const zeros = new ZeroWeightSymbols(alphabetSize);
  for (let start = 0; ; start += blockSize) {
    let size = 0;
    if (zeros.size > 0) leaves[size++] = alphabetSize;
    for (let at = 0; at < alphabetSize; at++) if (counts[order[at]] > 0) leaves[size++] = order[at];
    const block = symbols.subarray(start, start + blockSize);
    codeBlock(block, codeInOrder(leaves.subarray(0, size), counts), zeros);
    if (start + blockSize >= symbols.length) return;

    for (let at = 0; at < blockSize; at++) if (counts[block[at]]++ === 0) zeros.remove(block[at]);
    const expired = start - remember * blockSize;
    if (expired >= 0) {
      for (let at = expired; at < expired + blockSize; at++) if (--counts[symbols[at]] === 0) zeros.add(symbols[at]);
    }
    reorder(order, counts);
  }
}

function packetCoder(reorder: Reorder): Coder<"blockSize"> {
  return {
    // The paper's middle size, but no less than the alphabet, which keeps the rebuilds linear in the message.
    defaults: (alphabetSize) => ({ blockSize: Math.max(2000, alphabetSize) }),

    encode(message, { payload }, settings) {
      forEachBlock(message, reorder, settings, (block, code, zeros) => {
        const encoder = new CanonicalEncoder(code);
        for (let at = 0; at < block.length; at++) {
          const isNew = zeros.has(block[at]);
          encoder.write(isNew ? message.alphabetSize : block[at], payload);
          if (isNew) zeros.write(block[at], payload);
        }
      });
    },

    decode(message, { payload }, settings) {
      forEachBlock(message, reorder, settings, (block, code, zeros) => {
        const search = new LengthSearch(code, TABLE_BITS);
        for (let at = 0; at < block.length; at++) {
          const symbol = search.read(payload);
          block[at] = symbol === message.alphabetSize ? zeros.read(payload) : symbol;
        }
      });
    },
  };
}

export const blockedCoder = packetCoder(fullSort);
export const bubbleCoder = packetCoder(bubblePass);
export const bubbleForCoder: Coder<"blockSize" | "remember"> = {
  ...bubbleCoder,
  defaults: (alphabetSize) => ({ ...bubbleCoder.defaults(alphabetSize), remember: 5 }),
};
