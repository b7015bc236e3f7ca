// The sizes that shape a segment. Readers take what they need from the segment itself, so these may be retuned.

/**
 * Symbols are numbered tier by tier: common, middling and rare words, then separators. Each tier of words has stripes
 * of its own width, so that rare words, which have few postings, have few stripes too.
 */
export const WORD_TIERS = 3;
export const SEPARATOR_TIER = 3;
export const TIERS = 4;

/** A posting packs a count into 8 bits, and a passage has one more gap than it has words. */
export const MAX_PASSAGE_WORDS = 254;
/** A posting packs a passage, or a symbol, into the other 24 bits. */
export const MAX_RANK = 2 ** 24 - 1;
export const MAX_BLOCK_DOCUMENTS = 4096;
export const MAX_GROUP_STRIPES = 64;

export interface TierLayout {
  /** Postings in a stripe. All are decoded to learn one passage's counts. */
  stripePostings: number;
  /** Postings in a tile. About half are decoded to find one word in a stripe. */
  tilePostings: number;
  /** Stripes whose tiles are stored slice by slice. More favours reading a word, fewer favours reading a passage. */
  groupStripes: number;
}

export interface Layout {
  passageWords: number;
  /** A term is common, or else middling, if it has at least this share of the segment's words. */
  tierShares: [number, number];
  tiers: TierLayout[];
  lexiconBlockTerms: number;
  blockDocuments: number;
  /** A segment is closed at this many words; see `Draft.fill` for its other bounds. */
  segmentWords: number;
  /** How much smaller the stripes and tiles of a full segment are. */
  fullSegmentScale: number;
}

export const DEFAULT_LAYOUT: Layout = {
  passageWords: 160,
  tierShares: [1 / 1200, 1 / 60_000],
  tiers: [
    { stripePostings: 4096, tilePostings: 64, groupStripes: 16 },
    { stripePostings: 8192, tilePostings: 40, groupStripes: 24 },
    { stripePostings: 8192, tilePostings: 48, groupStripes: 12 },
  ],
  lexiconBlockTerms: 24,
  blockDocuments: 128,
  segmentWords: 10_000_000,
  fullSegmentScale: 0.3,
};

/** Rare words get narrower stripes still. Every decoded passage reads one, while a rare word is in few segments. */
const RARE_STRIPE_SCALE = 1 / 3;
/** By tier, how many more stripes a group has. A word's postings take a chunk from each group, so fewer groups help. */
const GROUP_SCALES = [2.5, 1.25, 2];

/** An index of full segments outgrows the cache, so these spend a little room on having less to read for a query. */
export function tiersWhenFull({ tiers, fullSegmentScale }: Layout): TierLayout[] {
  return tiers.map(({ stripePostings, tilePostings, groupStripes }, tier) => ({
    stripePostings: Math.ceil(stripePostings * fullSegmentScale * (tier === WORD_TIERS - 1 ? RARE_STRIPE_SCALE : 1)),
    tilePostings: Math.ceil(tilePostings * fullSegmentScale),
    groupStripes: Math.min(MAX_GROUP_STRIPES, Math.round(groupStripes * GROUP_SCALES[tier])),
  }));
}

/** A title or a text is cut evenly into as few passages as will hold it. Even an empty one has a passage. */
export function passagesFor(words: number, passageWords: number): number {
  return words <= passageWords ? 1 : Math.ceil(words / passageWords) | 0;
}

/** The position, among a field's words, at which its passage number `index` starts. */
export function passageStart(index: number, words: number, passages: number): number {
  return Math.floor((index * words) / passages);
}
