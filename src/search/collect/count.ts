import { withRoom } from "../../coding/arrays.js";
import { NO_GROUP } from "../values/equal-values.js";
import type { Distinct } from "./distinct.js";
import type { Collector } from "./search-run.js";
import type { SegmentSearch } from "./segment-search.js";

export class CountCollector implements Collector {
  readonly makesHits = false;
  count = 0;
  private byGroup = new Int32Array(0);

  constructor(private readonly distinct?: Distinct) {}

  collect(search: SegmentSearch): void {
    const { documents, length } = search.matches();
    const { distinct } = this;
    this.count += length;
    if (!distinct || length === 0) return;
    const groupOf = distinct.in(search.live);
    for (let at = 0; at < length; at++) {
      const group = groupOf(documents[at]);
      this.byGroup = withRoom(this.byGroup, group + 1);
      if (group !== NO_GROUP && ++this.byGroup[group] > distinct.limit) this.count--;
    }
  }
}
