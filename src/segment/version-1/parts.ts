/** The parts of a segment of version 1, in order. */
export const VERSION_1_PARTS = [
  "lexicon",
  "lengths",
  "extents",
  "ids",
  "idOrder",
  "meta",
  "origins",
  "commonPostings",
  "middlingPostings",
  "rarePostings",
  "separatorPostings",
  "order",
] as const;
