// The most frequent words of a whole index. The lexicons are summed in typed arrays, and only the words that are asked
// for become objects: on the Linux tree that is four times as quick as `listWords`.
import { Best } from "../base/best.js";
import type { Budget } from "../base/budget.js";
import { withRoom } from "../coding/arrays.js";
import { SEPARATOR_TIER } from "../segment/format/layout.js";
import { UnitBuffer } from "../segment/format/strings.js";
import { compareStrings, stringAt } from "../text/string-pool.js";
import { SymbolTable } from "../text/symbol-table.js";
import { SPARE_UNITS } from "../text/units.js";
import type { LiveSegment, Snapshot } from "./snapshot.js";
import { countsOfDeleted, type WordEntry } from "./word-list.js";

export interface WordPage {
  /** How many words there are in all. */
  total: number;
  words: WordEntry[];
}

export function frequentWords(snapshot: Snapshot, limit: number, budget: Budget): WordPage {
  const table = new SymbolTable();
  const symbols = snapshot.segments.reduce((sum, { segment }) => sum + segment.header.tierStarts[SEPARATOR_TIER], 0);
  /** For each word of the table, its occurrences and its documents. */
  const sums = new Float64Array(2 * symbols);
  const spelled = new UnitBuffer();
  for (const live of snapshot.segments) {
    const { spans, counts } = readWords(live, spelled, budget);
    const numbers = new Int32Array(spans.length / 2);
    table.intern(withRoom(spelled.units, spelled.length + SPARE_UNITS), spans, numbers);
    addCounts(counts, numbers, sums);
  }

  const pool = table.spellings();
  const best = new Best<number>(limit, (a, b) => sums[2 * b] - sums[2 * a] || compareStrings(pool, a, b));
  let total = 0;
  for (let number = 0; number < table.size; number++) {
    if (sums[2 * number] === 0) continue;
    total++;
    best.offer(number);
  }
  const words = best.inOrder().map((number) => {
    const word = stringAt(pool, number);
    return { word, term: snapshot.analyzer.term(word), occurrences: sums[2 * number], documents: sums[2 * number + 1] };
  });
  return { total, words };
}

/** For each word of a segment, two numbers in `spans` say where it is in `spelled`, and two in `counts` how frequent. */
function readWords(live: LiveSegment, spelled: UnitBuffer, budget: Budget): { spans: Int32Array; counts: Int32Array } {
  const { lexicon, header } = live.segment;
  spelled.length = 0;
  const spans = new Int32Array(2 * header.tierStarts[SEPARATOR_TIER]);
  const counts = new Int32Array(spans.length);
  for (const { firstSymbol, size, starts, units } of lexicon.everyBlock()) {
    if (2 * firstSymbol >= spans.length) break;
    budget.spend(size);
    for (let at = 0, to = 2 * firstSymbol; at < size; at++, to += 2) {
      spans[to] = spelled.length + starts[at];
      spans[to + 1] = spelled.length + starts[at + 1];
      counts[to] = starts[size + 1 + 2 * at];
      counts[to + 1] = starts[size + 2 + 2 * at];
    }
    spelled.append(units, 0, starts[size]);
  }
  for (const [symbol, { occurrences, documents }] of countsOfDeleted(live)) {
    counts[2 * symbol] -= occurrences;
    counts[2 * symbol + 1] -= documents;
  }
  return { spans, counts };
}

function addCounts(counts: Int32Array, numbers: Int32Array, sums: Float64Array): void {
  for (let at = 0; at < numbers.length; at++) {
    sums[2 * numbers[at]] += counts[2 * at];
    sums[2 * numbers[at] + 1] += counts[2 * at + 1];
  }
}
