import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

export class CountCollector implements Collector {
  readonly makesHits = false;
  count = 0;

  collect(search: SegmentSearch): void {
    this.count += search.matches().length;
  }
}
