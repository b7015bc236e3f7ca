import type { LiveSegment } from "../../reader/snapshot.js";
import type { Cells } from "../../segment/parts/meta/column.js";
import { ScoredList } from "../match/scored-list.js";
import { explainNoMatch, type ValueTest, valueTest } from "../values/compare.js";
import type { Condition } from "../values/conditions.js";
import { type Call, Key } from "../values/key.js";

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
  narrow(live: LiveSegment, candidates: ScoredList): ScoredList {
    const kept = new ScoredList(candidates.length);
    let list = candidates;
    for (const own of this.tests) {
      if (list.length === 0) break;
      const { key, condition, test } = own;
      const part = key.in(live);
      const { readings } = part;
      const verdicts = verdictsFor(list, readings.cells, test(readings, part.fewValues(readings)));
      this.call.budget.spend(list.length);
      kept.length = keep(list, kept, readings.cells, verdicts, Number(condition.operator === "ne"));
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

/** By code, 1 for a value that passes. Where there are more values than documents, only theirs are tested. */
function verdictsFor({ documents, length }: ScoredList, cells: Cells, holds: (code: number) => boolean): Uint8Array {
  const { codes, starts, size } = cells;
  const verdicts = new Uint8Array(size);
  if (size <= length) for (let code = 0; code < size; code++) verdicts[code] = Number(holds(code));
  else {
    for (let at = 0; at < length; at++) {
      const document = documents[at];
      const end = starts ? starts[document + 1] : document + 1;
      for (let item = starts ? starts[document] : document; item < end; item++) {
        verdicts[codes[item]] = Number(holds(codes[item]));
      }
    }
  }
  return verdicts;
}

/** Copies the documents that pass, or with `negation` 1 those that fail, and returns their number. The lists may be one. */
function keep(
  from: ScoredList,
  to: ScoredList,
  { codes, starts }: Cells,
  verdicts: Uint8Array,
  negation: number,
): number {
  const { documents, scores, length } = from;
  const { documents: keptDocuments, scores: keptScores } = to;
  let kept = 0;
  for (let at = 0; at < length; at++) {
    const document = documents[at];
    let verdict = 0;
    if (!starts) verdict = verdicts[codes[document]];
    else for (let item = starts[document]; item < starts[document + 1]; item++) verdict |= verdicts[codes[item]];
    // Without a branch, which could not be predicted.
    keptDocuments[kept] = document;
    keptScores[kept] = scores[at];
    kept += verdict ^ negation;
  }
  return kept;
}
