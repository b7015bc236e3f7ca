/**
 * Quick tests on the first `length` units, which may let too much pass. A fuzzy word rules out few blocks by their
 * prefix, and few blocks have a word that is near it. So a block is first read through a sieve, which makes no objects.
 */
export interface Sieve {
  /** For what all of a block's spellings start with, once folded. */
  passesPrefix(units: Uint16Array, length: number): boolean;
  /** For a spelling, some of whose capitals have been lowered. */
  passesWord(units: Uint16Array, length: number): boolean;
}
