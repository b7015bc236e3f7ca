// Fits weights whose sums are the odds of decisions: logistic regression, in one pass of AdaGrad (Duchi, Hazan and
// Singer). Only a build learns. A reader gets the finished weights, so nothing here is part of a file format.
import { CERTAINTY, chanceOfZero, type Decider, ODDS_PER_DOUBLING } from "./odds.js";

const ODDS_PER_NAT = ODDS_PER_DOUBLING / Math.LN2;
const LEARNING_RATE = 0.45 * ODDS_PER_NAT;
/** Damps a weight's first steps. */
const INERTIA = 0.3;
/** Out of CERTAINTY. Ignoring these saves time, and keeps weights from growing without end. */
const NEGLIGIBLE_ERROR = 4;
const MOST_WEIGHT = 127;
/** About what a weight takes in a file, with its place. */
const WEIGHT_BITS = 10;

export class Learner implements Decider {
  /** For each weight, its value before rounding, and the sum of its squared errors. */
  private readonly state: Float32Array;
  private readonly errors = new Float64Array(1);

  /** The first `fixed` of the weights stay 0. */
  constructor(
    private readonly weights: Int8Array,
    fixed = 0,
  ) {
    this.state = new Float32Array(2 * weights.length);
    for (let at = 0; at < fixed; at++) this.state[2 * at + 1] = Number.POSITIVE_INFINITY;
  }

  decide(odds: number, known: number): number {
    const error = (known - 1) * CERTAINTY + chanceOfZero(odds);
    this.errors[0] = Math.abs(error) > NEGLIGIBLE_ERROR ? error / CERTAINTY : 0;
    return known;
  }

  /** Corrects one of the weights that made up the last decision's odds. */
  adjust(at: number): void {
    const { state } = this;
    const error = this.errors[0];
    if (error === 0) return;
    const squares = state[2 * at + 1] + error * error;
    const value = state[2 * at] + (LEARNING_RATE * error) / Math.sqrt(squares + INERTIA);
    state[2 * at] = value;
    state[2 * at + 1] = squares;
    // Rounds without a branch. A value too large for a byte would only predict badly.
    this.weights[at] = ((value + MOST_WEIGHT + 1.5) | 0) - MOST_WEIGHT - 1;
  }

  /** Sets to 0 each weight that saves less than it costs, given what `share` of the decisions were seen. */
  prune(share: number): void {
    const { state, weights } = this;
    for (let at = 0; at < weights.length; at++) {
      if (weights[at] === 0) continue;
      // The squared errors estimate the curvature of the cost around its minimum.
      const savedNats = ((weights[at] / ODDS_PER_NAT) ** 2 * state[2 * at + 1]) / 2;
      if (savedNats / Math.LN2 < WEIGHT_BITS * share) weights[at] = 0;
    }
  }
}
