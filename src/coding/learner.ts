// Fits weights whose sums are the odds of decisions: logistic regression, in one pass of AdaGrad (Duchi, Hazan and
// Singer). Only a build learns. A reader gets the finished weights, so nothing here is part of a file format.
import { CERTAINTY, CHANCE_BITS, chanceOfZero, ODDS_PER_DOUBLING } from "./odds.js";

const ODDS_PER_NAT = ODDS_PER_DOUBLING / Math.LN2;
const LEARNING_RATE = 0.45 * ODDS_PER_NAT;
/** Damps a weight's first steps. */
const INERTIA = 0.3;
/** Out of CERTAINTY. Ignoring these saves time, and keeps weights from growing without end. */
const NEGLIGIBLE_ERROR = 4;
const MOST_WEIGHT = 127;
/** About what a weight takes in a file, with its place. */
const WEIGHT_BITS = 10;

export class Learner {
  /** That of the last decision, out of CERTAINTY. */
  private error = 0;
  private readonly firstWeights: Int8Array;
  /** For each weight, its change before rounding, and the sum of its squared errors. */
  private readonly state: Float32Array;

  /** Changes `weights` as it goes, except for the first `fixed`. */
  constructor(
    private readonly weights: Int8Array,
    fixed = 0,
  ) {
    this.firstWeights = weights.slice();
    this.state = new Float32Array(2 * weights.length);
    for (let at = 0; at < fixed; at++) this.state[2 * at + 1] = Number.POSITIVE_INFINITY;
  }

  /** Takes a decision's odds and its answer, and says whether its weights are worth adjusting. */
  errs(odds: number, answer: number): boolean {
    this.error = ((answer - 1) << CHANCE_BITS) + chanceOfZero(odds);
    return Math.abs(this.error) > NEGLIGIBLE_ERROR;
  }

  /** Corrects one of the weights that made up the last decision's odds. */
  adjust(at: number): void {
    const { state } = this;
    const error = this.error / CERTAINTY;
    const squares = state[2 * at + 1] + error * error;
    const change = state[2 * at] + (LEARNING_RATE * error) / Math.sqrt(squares + INERTIA);
    state[2 * at] = change;
    state[2 * at + 1] = squares;
    // Rounds without a branch. A value too large for a byte would only predict badly.
    this.weights[at] = this.firstWeights[at] + ((change + MOST_WEIGHT + 1.5) | 0) - MOST_WEIGHT - 1;
  }

  /** How each weight has changed, or 0 if that saves less than it costs, given the `share` of decisions seen. */
  changesThatPay(share: number): Int8Array {
    const { state, weights, firstWeights } = this;
    const changes = new Int8Array(weights.length);
    for (let at = 0; at < weights.length; at++) {
      if (weights[at] === firstWeights[at]) continue;
      const change = weights[at] - firstWeights[at];
      // The squared errors estimate the curvature of the cost around its minimum.
      const savedNats = ((change / ODDS_PER_NAT) ** 2 * state[2 * at + 1]) / 2;
      if (savedNats / Math.LN2 >= WEIGHT_BITS * share) changes[at] = change;
    }
    return changes;
  }
}
