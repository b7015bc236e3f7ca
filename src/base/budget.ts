// What one query may cost, in size, memory and time.

import { ForewordError } from "./errors.js";
import { formatNumber } from "./format-number.js";

/** The most that a query may have of each thing, and how an error names it. */
const ALLOWANCES = {
  /** Above what the longest query can have, unless NEAR multiplies its words. */
  nodes: { most: 200_000, name: "parts" },
  conditions: { most: 1024, name: "conditions" },
  /** Each takes a pass over the lexicon. */
  fuzzyWords: { most: 32, name: "fuzzy words" },
  nearPairs: { most: 1024, name: "NEAR pairs" },
  expansions: { most: 100_000, name: "words that its prefixes and fuzzy words stand for; make them longer" },
} as const;

export type Allowance = keyof typeof ALLOWANCES;

/** For the postings and score lists that a query holds at one time. */
const MOST_MEGABYTES = 512;
/** A step takes from a nanosecond to a microsecond, so the clock is read often enough and costs nothing. */
const STEPS_BETWEEN_CHECKS = 4096;
/** What looking at one block of a lexicon costs. */
export const BLOCK_STEPS = 32;

/** Counts work as it is done, and may throw to stop it. */
export interface Meter {
  spend(steps: number): void;
}

export interface BudgetOptions {
  timeoutMs?: number;
  /** An AbortSignal, or anything else with this property. */
  signal?: { readonly aborted: boolean };
}

/** One for each call. Its clock starts when it is made. */
export class Budget {
  /** The work done so far. A step is about one posting read, one word decoded or one document looked at. */
  steps = 0;
  private nextCheck = 0;
  private heldBytes = 0;
  private readonly used = new Map<Allowance, number>();
  private readonly started = performance.now();

  constructor(private readonly options: BudgetOptions = {}) {}

  /** Every long loop calls this. It throws TIMEOUT once the time is up or the signal is aborted. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps >= this.nextCheck) this.check();
  }

  /** A call may run its query several times, as `expand` does. The allowances are for each run, and the time is for all. */
  beginRun(): void {
    this.used.clear();
    this.spend(1);
  }

  /** Counts parts of the query, and throws LIMIT past their allowance. */
  count(what: Allowance, added = 1): void {
    const used = (this.used.get(what) ?? 0) + added;
    const { most, name } = ALLOWANCES[what];
    if (used > most) throw overLimit(`has more than ${formatNumber(most)} ${name}`);
    this.used.set(what, used);
  }

  /** Counts memory until it is given back with `free`, and throws LIMIT if there is too much at once. */
  hold(bytes: number): void {
    this.heldBytes += bytes;
    if (this.heldBytes > MOST_MEGABYTES * 1e6) throw overLimit(`needs more than ${MOST_MEGABYTES} MB of memory`);
  }

  free(bytes: number): void {
    this.heldBytes -= bytes;
  }

  private check(): void {
    const { signal } = this.options;
    const timeoutMs = this.options.timeoutMs ?? undefined;
    if (signal?.aborted) throw new ForewordError("TIMEOUT", "The query was cancelled.");
    if (timeoutMs !== undefined && performance.now() - this.started >= timeoutMs) {
      throw new ForewordError("TIMEOUT", `The query took more than ${formatNumber(timeoutMs)} ms.`);
    }
    this.nextCheck = this.steps + STEPS_BETWEEN_CHECKS;
  }
}

export function overLimit(what: string): ForewordError {
  return new ForewordError("LIMIT", `The query ${what}.`);
}
