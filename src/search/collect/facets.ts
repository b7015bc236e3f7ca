import { withRoom } from "../../coding/arrays.js";
import type { LiveSegment } from "../../reader/snapshot.js";
import type { ScoredList } from "../match/scored-list.js";
import { GroupMemo, NO_GROUP } from "../values/equal-values.js";
import type { Key } from "../values/key.js";
import { firstItem } from "../values/parsed-column.js";
import type { Buckets, FacetCount } from "./buckets.js";
import type { Distinct } from "./distinct.js";
import type { Filter } from "./filter.js";
import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

export type { FacetCount };

/** The counts of one key. With `distinct`, each is the number of hits that choosing its value would give. */
export class Facet {
  // These two are by bucket.
  private counts = new Int32Array(64);
  /** The last document that was counted, so that a value twice in one list counts once. */
  private lastCounted = new Int32Array(64);
  private documents = 0;
  private readonly isCounted?: (group: number, bucket: number) => boolean;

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
    const { documents, length } = this.filters.reduce((list, filter) => filter.narrow(live, list), matches);
    const { codes, starts, size } = this.key.in(live).column.cells;
    const { isCounted } = this;
    const find = this.buckets.in(live);
    const memo = new GroupMemo(size, (code) => this.withRoomFor(find(code)));
    const groupOf = this.distinct?.in(live);
    this.key.reader.budget.spend(length);
    for (let at = 0; at < length; at++) {
      const document = documents[at];
      const number = ++this.documents;
      const end = firstItem(starts, document + 1);
      for (let item = firstItem(starts, document); item < end; item++) {
        const bucket = memo.groupOf(codes[item]);
        if (bucket === NO_GROUP || this.lastCounted[bucket] === number) continue;
        this.lastCounted[bucket] = number;
        if (!groupOf || isCounted?.(groupOf(document), bucket)) this.counts[bucket]++;
      }
    }
  }

  report(limit: number): FacetCount[] {
    return this.buckets.report(this.counts, limit);
  }

  private withRoomFor(bucket: number): number {
    this.counts = withRoom(this.counts, bucket + 1);
    this.lastCounted = withRoom(this.lastCounted, bucket + 1);
    return bucket;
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
