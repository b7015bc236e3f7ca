// Nekritch's estimate of a message's length from its code alone, and the table size that is worth building for it.
import type { CanonicalCode } from "./code.js";

/** Weighs the tree from below. A leaf weighs `factor(nodes on its level)` times the heaviest node of the next level. */
function weigh({ leaves, inner, longest }: CanonicalCode, factor: (nodes: number) => number): number {
  let below = new Float64Array(Math.max(1, leaves[longest])).fill(1);
  for (let length = longest - 1; length >= 0; length--) {
    const level = new Float64Array(inner[length] + leaves[length]);
    for (let node = 0; node < inner[length]; node++) level[node] = below[2 * node] + below[2 * node + 1];
    const heaviest = below.reduce((most, weight) => Math.max(most, weight));
    below = level.fill(factor(level.length) * heaviest, inner[length]);
  }
  return below[0];
}

/** The paper's F_min (Lemma 1). */
export function minimalEstimate(code: CanonicalCode): number {
  return weigh(code, () => 1);
}

/** Allows that the leaves of a crowded level seldom weigh the same (section 4.1). */
export function realisticEstimate(code: CanonicalCode): number {
  return weigh(code, (nodes) => (nodes > 30 ? 3 : nodes > 8 ? 2 : 1));
}

/** The thresholds of section 5. */
export function tableBitsFor(code: CanonicalCode): number {
  const estimate = realisticEstimate(code);
  return estimate <= 10_000 ? 8 : estimate <= 100_000 ? 10 : 12;
}
