import type { LiveSegment } from "../../reader/snapshot.js";
import type { Cells } from "../../segment/parts/meta/column.js";
import { ScoredList } from "../match/scored-list.js";
import type { Key, KeyReader } from "../values/key.js";
import { INSIDE } from "../values/key-column.js";
import type { Condition, KeyCondition } from "../where/condition.js";
import { valueTest } from "../where/value-test.js";
import { doubtful, HOLDS, isDoubtful, negated, type Subject, type Verdict, YES } from "../where/verdict.js";

/** Marks a value whose verdict is known. Nothing else looks at this bit. */
const TESTED = YES + 1;

/** Gives a verdict for each document of a list. */
type Judge = (live: LiveSegment, list: ScoredList) => Uint8Array;

/** Conditions that must all hold. */
export class Filter {
  private readonly judges: Judge[];
  /** Why a verdict was last in doubt. */
  private lastDoubt?: () => string | undefined;

  constructor(
    private readonly reader: KeyReader,
    conditions: Condition[],
    private readonly isForRemoval = false,
  ) {
    this.judges = conditions.map((condition) => this.judgeOf(condition, false));
  }

  /** Those of the candidates that meet every condition. */
  narrow(live: LiveSegment, candidates: ScoredList): ScoredList {
    if (this.judges.length === 0) return candidates;
    const kept = new ScoredList(candidates.length);
    let list = candidates;
    for (const judge of this.judges) {
      if (list.length === 0) break;
      kept.length = keep(list, kept, judge(live, list));
      list = kept;
    }
    return list;
  }

  /** A sentence, if a guess decides whether one of the documents matches. */
  doubtAbout(live: LiveSegment, list: ScoredList): string | undefined {
    const judge = combined("all", this.judges);
    const at = judge(live, list).findIndex(isDoubtful);
    if (at < 0) return undefined;
    const only = new ScoredList(1);
    only.push(list.documents[at], 0);
    judge(live, only);
    return this.lastDoubt?.() ?? "The condition can be read in two ways.";
  }

  private judgeOf(condition: Condition, isNegated: boolean): Judge {
    if (condition.kind === "not") {
      const judge = this.judgeOf(condition.part, !isNegated);
      return (live, list) => {
        const verdicts = judge(live, list);
        for (let at = 0; at < verdicts.length; at++) verdicts[at] = negated(verdicts[at]);
        return verdicts;
      };
    }
    if ("parts" in condition) {
      const judges: Judge[] = [];
      for (const part of condition.parts) judges.push(this.judgeOf(part, isNegated));
      return combined(condition.kind, judges);
    }
    const keys = keysReadBy(this.reader, condition);
    if (keys.length === 1) keys[0].tellIfMissing();
    return combined(
      "any",
      keys.map((key) => this.judgeOfKey(key, condition, isNegated)),
    );
  }

  private judgeOfKey(key: Key, condition: KeyCondition, isNegated: boolean): Judge {
    let isTold = false;
    const doubt: Subject["doubt"] = (holds, sentence, topic) => {
      this.lastDoubt = sentence;
      if (topic && !isTold) key.tell(topic, sentence);
      isTold ||= topic !== undefined;
      return doubtful(holds);
    };
    const testFor = valueTest({ key, isNegated, doubt }, condition, this.isForRemoval);
    return (live, list) => {
      const part = key.in(live);
      const { column } = part;
      this.reader.budget.spend(list.length);
      return verdictsOf(list, column.cells, testFor(column, part.fewValues(column)));
    };
  }
}

/** Only the values that these documents have are tested, each once. */
function verdictsOf(
  { documents, length }: ScoredList,
  { codes, starts, size }: Cells,
  test: (code: number) => Verdict,
): Uint8Array {
  const byCode = new Uint8Array(size);
  const verdicts = new Uint8Array(length);
  for (let at = 0; at < length; at++) {
    const document = documents[at];
    if (!starts) verdicts[at] = byCode[codes[document]] ||= TESTED | test(codes[document]);
    else {
      for (let item = starts[document]; item < starts[document + 1]; item++) {
        verdicts[at] |= byCode[codes[item]] ||= TESTED | test(codes[item]);
      }
    }
  }
  return verdicts;
}

/** The columns that a condition reads. A key also exists where it holds an object. */
export function keysReadBy(reader: KeyReader, { kind, key }: KeyCondition): Key[] {
  const inside = kind === "exists" ? reader.key(key + INSIDE) : undefined;
  return inside && !inside.profile.isEmpty ? [reader.key(key), inside] : [reader.key(key)];
}

function combined(kind: "all" | "any", judges: Judge[]): Judge {
  if (judges.length === 1) return judges[0];
  return (live, list) => {
    const verdicts = judges[0](live, list);
    for (const judge of judges.slice(1)) {
      const own = judge(live, list);
      if (kind === "all") for (let at = 0; at < own.length; at++) verdicts[at] &= own[at];
      else for (let at = 0; at < own.length; at++) verdicts[at] |= own[at];
    }
    return verdicts;
  };
}

/** Copies the documents that pass, and returns their number. The lists may be one. */
function keep({ documents, scores, length }: ScoredList, to: ScoredList, verdicts: Uint8Array): number {
  const { documents: keptDocuments, scores: keptScores } = to;
  let kept = 0;
  for (let at = 0; at < length; at++) {
    // Without a branch, which could not be predicted.
    keptDocuments[kept] = documents[at];
    keptScores[kept] = scores[at];
    kept += verdicts[at] & HOLDS;
  }
  return kept;
}
