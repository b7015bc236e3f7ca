import type { Distinct } from "./distinct.js";
import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

export class CountCollector implements Collector {
  readonly makesHits = false;
  count = 0;
  private readonly isCounted?: (group: number) => boolean;

  constructor(private readonly distinct?: Distinct) {
    this.isCounted = distinct?.quota();
  }

  collect(search: SegmentSearch): void {
    const { documents, length } = search.matches();
    const { distinct, isCounted } = this;
    if (!distinct || !isCounted || length === 0) this.count += length;
    else {
      const groupOf = distinct.in(search.live);
      for (let at = 0; at < length; at++) if (isCounted(groupOf(documents[at]))) this.count++;
    }
  }
}
