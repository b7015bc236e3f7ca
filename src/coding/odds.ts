// Odds are whole numbers on a logarithmic scale: 0 is even, and every 4 more make a one twice as likely against a zero.
// So independent pieces of evidence combine by addition.

export const ODDS_PER_DOUBLING = 4;
export const CHANCE_BITS = 12;
export const CERTAINTY = 1 << CHANCE_BITS;

/** Odds may lie this far from 0, which is more than a dozen weights of a byte each can add up to. */
const ODDS_RANGE = 2048;
/** Beyond this, the chance no longer changes. */
const SATURATED = 12 * ODDS_PER_DOUBLING;

// No value in either table is near a half, so the rounding is the same on every machine.
const zeroChances = new Uint16Array(2 * ODDS_RANGE).fill(CERTAINTY - 1).fill(1, ODDS_RANGE);
for (let odds = -SATURATED; odds <= SATURATED; odds++) {
  zeroChances[ODDS_RANGE + odds] = Math.round(CERTAINTY / (1 + 2 ** (odds / ODDS_PER_DOUBLING)));
}
const smallLogs = Uint8Array.from({ length: 256 }, (_, count) => (count > 0 ? oddsOfRatio(count) : 0));

/** The chance of a zero, from 1 to CERTAINTY - 1. */
export function chanceOfZero(odds: number): number {
  return zeroChances[(odds + ODDS_RANGE) & (2 * ODDS_RANGE - 1)];
}

export function oddsOfRatio(ratio: number): number {
  return Math.round(ODDS_PER_DOUBLING * Math.log2(ratio)) | 0;
}

/** The odds of `ones` against `zeros`, both from 1 to 255. */
export function oddsOfCounts(ones: number, zeros: number): number {
  return smallLogs[ones] - smallLogs[zeros];
}
