import { Best } from "../../base/best.js";
import { withRoom } from "../../coding/arrays.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { ValueTable } from "../../segment/parts/meta/column.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import type { ScoredList } from "../match/scored-list.js";
import { type Call, Key } from "../values/key.js";
import { Ordering, type SortValue } from "../values/order.js";
import { textOf } from "../values/read-value.js";
import { BLANK, NUMBER, TEXT } from "../values/reading.js";
import type { Readings } from "../values/readings.js";
import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

/** A value, and the number of matching documents that have it. */
export interface FacetCount {
  /** As it was stored. Of equal values, such as 12.5 and "12.50", the first that a matching document has. */
  value: string | number | boolean;
  count: number;
}

/** About what a different value takes while it is counted. */
const GROUP_BYTES = 150;
const UNSEEN = 0;
/** The group of blank values, which is counted and not shown. */
const BLANKS = 1;

export class FacetCollector implements Collector {
  readonly makesHits = false;
  private readonly facets: Facet[];

  constructor(call: Call, keys: readonly string[]) {
    call.budget.count("conditions", keys.length);
    this.facets = keys.map((key) => new Facet(new Key(call, key)));
  }

  collect(search: SegmentSearch): void {
    const matches = search.matches();
    if (matches.length > 0) for (const facet of this.facets) facet.add(search.live, matches);
  }

  counts(limit: number): Record<string, FacetCount[]> {
    return Object.fromEntries(this.facets.map((facet) => [facet.key.name, facet.largest(limit)]));
  }
}

/** The counts of one key. Equal values form a group, whichever way they are typed and whichever segment has them. */
class Facet {
  private readonly ordering: Ordering;
  private readonly groups = new Map<string | number, number>();
  // These are by group.
  private readonly values: Scalar[] = [null, null];
  private readonly kinds: number[] = [BLANK, BLANK];
  private readonly sortValues: SortValue["value"][] = [0, 0];
  private counts = new Int32Array(64);
  /** The last document that was counted, so that a value twice in one list counts once. */
  private lastCounted = new Int32Array(64);
  private documents = 0;

  constructor(readonly key: Key) {
    this.ordering = new Ordering(key.profile, key.call.snapshot.analyzer.language);
  }

  add(live: LiveSegment, { documents, length }: ScoredList): void {
    const { readings, values } = this.key.in(live);
    const { codes, starts, size } = readings.cells;
    const groupOf = new Int32Array(size);
    this.key.call.budget.spend(length);
    for (let at = 0; at < length; at++) {
      const document = documents[at];
      const number = ++this.documents;
      const end = starts ? starts[document + 1] : document + 1;
      for (let item = starts ? starts[document] : document; item < end; item++) {
        const code = codes[item];
        if (groupOf[code] === UNSEEN) groupOf[code] = this.findGroup(values, readings, code);
        const group = groupOf[code];
        if (this.lastCounted[group] !== number) this.counts[group]++;
        this.lastCounted[group] = number;
      }
    }
  }

  /** Equal counts go in the order of their values. */
  largest(limit: number): FacetCount[] {
    const { counts, kinds, sortValues, ordering } = this;
    const best = new Best<number>(limit, (a, b) => {
      this.key.call.budget.spend(1);
      return counts[b] - counts[a] || kinds[a] - kinds[b] || ordering.compare(sortValues[a], sortValues[b]) || a - b;
    });
    for (let group = BLANKS + 1; group < kinds.length; group++) best.offer(group);
    return best.inOrder().map((group) => ({ value: this.values[group] as FacetCount["value"], count: counts[group] }));
  }

  private findGroup(values: ValueTable, readings: Readings, code: number): number {
    const kind = this.ordering.kindOf(readings, code);
    if (kind === BLANK) return BLANKS;
    const { budget } = this.key.call;
    budget.spend(1);
    const sortValue = kind === TEXT ? textOf(values.at(code)) : this.ordering.numberOf(readings, code);
    const identity = kind === TEXT ? sortValue : identityOf(values, readings, code, this.key);
    let group = this.groups.get(identity);
    if (group !== undefined) return group;
    budget.hold(GROUP_BYTES);
    group = this.values.push(values.at(code)) - 1;
    this.groups.set(identity, group);
    this.kinds.push(kind);
    this.sortValues.push(sortValue);
    this.counts = withRoom(this.counts, group + 1);
    this.lastCounted = withRoom(this.lastCounted, group + 1);
    return group;
  }
}

/** For a value that is not text. A text has no space in front, so it equals none of these. */
function identityOf(values: ValueTable, readings: Readings, code: number, key: Key): string | number {
  const { convention, profile } = key;
  const form = readings.form(code);
  if (form === "code" || key.holdsNames) return ` code ${textOf(values.at(code))}`;
  const number = readings.number(code, convention);
  const kind = form === "month" ? form : readings.kind(code);
  const unit = profile.units.size > 1 ? readings.unit(code) : "";
  return kind === NUMBER && unit === "" ? number : ` ${kind} ${unit} ${number}`;
}
