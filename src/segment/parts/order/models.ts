import type { Slots } from "../../../cache/cache.js";
import { SEPARATOR_TIER, TIERS } from "../../format/layout.js";
import type { PartPlace } from "../../format/part.js";
import { GAP_CONTEXTS, type GapModel, readGapModel } from "./gap-model.js";
import { GUESS_CONTEXTS, type Guesses, readGuesses } from "./guesses.js";
import { openTablePart } from "./tables.js";

/** What predicts a segment's passages. Each is read when it is first wanted, so a phrase never pays for the gaps. */
export class Models {
  readonly guesses: Slots<Guesses>;
  readonly gaps: Slots<GapModel>;

  constructor(guesses: PartPlace, gapModel: PartPlace, tierStarts: ArrayLike<number>) {
    const words = tierStarts[SEPARATOR_TIER];
    const guessPart = openTablePart(guesses, GUESS_CONTEXTS, words);
    const gapPart = openTablePart(gapModel, GAP_CONTEXTS, words);
    this.guesses = guesses.cache.slots(
      () => readGuesses(guessPart),
      ({ places, successors }) => places.places.byteLength + successors.byteLength,
      { essential: true },
    );
    this.gaps = gapModel.cache.slots(
      () => readGapModel(gapPart, words, tierStarts[TIERS]),
      ({ places, weights, tree }) => places.places.byteLength + weights.byteLength + tree.byteLength,
      { essential: true },
    );
  }
}
