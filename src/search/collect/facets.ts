import { withRoom } from "../../coding/arrays.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { Cells } from "../../segment/parts/meta/column.js";
import type { ScoredList } from "../match/scored-list.js";
import { NO_GROUP } from "../values/equal-values.js";
import type { Key } from "../values/key.js";
import { firstItem } from "../values/parsed-column.js";
import type { Buckets, FacetCount } from "./buckets.js";
import type { Distinct } from "./distinct.js";
import type { Filter } from "./filter.js";
import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

/** The counts of one key. With `distinct`, each is the number of hits that choosing its value would give. */
export class Facet {
  // These two are by slot.
  private counts = new Int32Array(64);
  /** The last document that was counted, so that a value twice in one list counts once. */
  private lastCounted = new Int32Array(64);
  private documents = 0;
  private readonly isCounted?: (group: number, slot: number) => boolean;

  /** `filters` hold for this key, besides the run's own. */
  constructor(
    readonly key: Key,
    private readonly buckets: Buckets,
    private readonly filters: Filter[],
    private readonly distinct?: Distinct,
  ) {
    this.isCounted = distinct?.quota();
  }

  add(live: LiveSegment, matches: ScoredList): void {
    const list = this.filters.reduce((kept, filter) => filter.narrow(live, kept), matches);
    const { cells } = this.key.in(live).column;
    const bucketOf = this.buckets.in(live);
    this.key.reader.budget.spend(list.length);
    this.count(list, cells, (code) => this.slotOf(bucketOf(code)), this.distinct?.in(live));
  }

  private count(
    { documents, length }: ScoredList,
    { codes, starts, size }: Cells,
    slotOf: (code: number) => number,
    groupOf?: (document: number) => number,
  ): void {
    // By code, one more than its slot, so that 0 means unknown.
    const known = new Int32Array(size);
    for (let at = 0; at < length; at++) {
      const document = documents[at];
      const number = ++this.documents;
      const end = firstItem(starts, document + 1);
      for (let item = firstItem(starts, document); item < end; item++) {
        const code = codes[item];
        if (known[code] === 0) known[code] = slotOf(code) + 1;
        const slot = known[code] - 1;
        if (this.lastCounted[slot] !== number && (!groupOf || this.isCounted?.(groupOf(document), slot)))
          this.counts[slot]++;
        this.lastCounted[slot] = number;
      }
    }
  }

  report(limit: number): FacetCount[] {
    return this.buckets.report(this.counts.subarray(1), limit);
  }

  /** The first slot counts the values that are in no bucket. */
  private slotOf(bucket: number): number {
    const slot = bucket - NO_GROUP;
    this.counts = withRoom(this.counts, slot + 1);
    this.lastCounted = withRoom(this.lastCounted, slot + 1);
    return slot;
  }
}

export class FacetCollector implements Collector {
  readonly makesHits = false;

  constructor(private readonly facets: Facet[]) {}

  collect(search: SegmentSearch): void {
    const matches = search.matches();
    if (matches.length > 0) for (const facet of this.facets) facet.add(search.live, matches);
  }
}
