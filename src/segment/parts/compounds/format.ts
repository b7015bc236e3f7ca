// Which documents have a segment's commonest compounds: words with the same joiner between them, as in spin_lock_irqsave
// or java.util.List. Counting such a phrase would otherwise decode a passage of every document that has it.
//
//   block 0      the number of compounds; for each, its number of words and their symbols
//   the others   for each of BLOCK_COMPOUNDS compounds: its number of documents; for each, the documents skipped
//
// A list may lack some of its compound's documents. Decoding never needs this part, and a segment may lack it.

export const BLOCK_COMPOUNDS = 16;
export const MOST_WORDS = 8;

export const COUNT = 0;
export const WORDS = 1;
export const SYMBOL = 2;
export const DOCUMENTS = 3;
const SKIPPED = 4;
export const CONTEXTS = SKIPPED + 8;

/** Documents come in bursts, so a gap's code depends on the one before, which is 0 for the first. */
export function skippedContext(before: number): number {
  return SKIPPED + Math.min(32 - Math.clz32(before), 7);
}
