import type { LiveSegment, Snapshot } from "../../segment/snapshot.js";
import type { Budget } from "../budget.js";
import { noticesAbout } from "./notices.js";
import { Profile } from "./profile.js";
import type { Convention } from "./reading.js";
import { SegmentKey } from "./segment-key.js";

/** One call of search, count or facets. */
export interface Call {
  snapshot: Snapshot;
  budget: Budget;
  /** Tells the user each thing once. Undefined if nobody listens. */
  notify?: (message: string) => void;
}

/** A key that one call filters, sorts or counts by. */
export class Key {
  readonly profile: Profile;
  readonly convention: Convention;

  constructor(
    readonly call: Call,
    readonly name: string,
  ) {
    this.profile = Profile.of(call.snapshot, name, call.budget);
    this.convention = this.profile.convention;
    if (call.notify) for (const notice of noticesAbout(call.snapshot, name, this.profile)) call.notify(notice);
  }

  in({ segment }: LiveSegment): SegmentKey {
    return SegmentKey.of(segment, this.name, this.call.budget);
  }
}
