import type { Cells } from "../segment/meta/column.js";
import type { LiveSegment } from "../segment/snapshot.js";
import type { Lender } from "./match/lender.js";
import { ScoredList } from "./match/scored-list.js";
import { explainNoMatch, type ValueTest, valueTest } from "./values/compare.js";
import type { Condition } from "./values/conditions.js";
import { type Call, Key } from "./values/key.js";

const UNKNOWN = 0;
const FAILS = 1;
const HOLDS = 2;

/** The conditions of one call. A list meets one if any of its items does. */
export class Filter {
  private readonly tests: { key: Key; condition: Condition; test: ValueTest }[];
  private kept = 0;
  /** The last to be tried, which is the one that left no candidates if none were left. */
  private lastTried?: Filter["tests"][number];

  constructor(
    private readonly call: Call,
    conditions: Condition[],
  ) {
    call.budget.count("conditions", conditions.length);
    this.tests = conditions.map((condition) => {
      const key = new Key(call, condition.key);
      return { key, condition, test: valueTest(key, condition) };
    });
  }

  /** Those of the candidates that meet every condition. */
  narrow(live: LiveSegment, candidates: ScoredList, lender: Lender): ScoredList {
    const kept = new ScoredList(candidates.length, lender);
    let list = candidates;
    for (const own of this.tests) {
      if (list.length === 0) break;
      const { key, condition, test } = own;
      const part = key.in(live);
      const { readings } = part;
      const holds = test(readings, part.fewValues(readings));
      this.call.budget.spend(list.length);
      kept.length = keep(list, kept, readings.cells, holds, condition.operator === "ne");
      list = kept;
      this.lastTried = own;
    }
    this.kept += list.length;
    return list;
  }

  /** After the last segment. */
  explainIfEmpty(): void {
    if (this.kept === 0 && this.lastTried) explainNoMatch(this.lastTried.key, this.lastTried.condition);
  }
}

/** Copies the documents that pass, and returns their number. The two lists may be one. */
function keep(
  from: ScoredList,
  to: ScoredList,
  cells: Cells,
  holds: (code: number) => boolean,
  negated: boolean,
): number {
  const { codes, starts, size } = cells;
  const { documents, scores, length } = from;
  // Each value is tested once, unless there are so few documents that values will hardly repeat.
  const verdicts = new Uint8Array(length < size / 16 ? 0 : size);
  const unwanted = negated ? HOLDS : FAILS;
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const document = documents[at];
    const end = starts ? starts[document + 1] : document + 1;
    let verdict = FAILS;
    for (let item = starts ? starts[document] : document; item < end && verdict === FAILS; item++) {
      const code = codes[item];
      verdict = code < verdicts.length ? verdicts[code] : UNKNOWN;
      if (verdict !== UNKNOWN) continue;
      verdict = holds(code) ? HOLDS : FAILS;
      if (code < verdicts.length) verdicts[code] = verdict;
    }
    // Without a branch, which could not be predicted.
    to.documents[kept] = document;
    to.scores[kept] = scores[at];
    kept += Number(verdict !== unwanted);
  }
  return kept;
}
