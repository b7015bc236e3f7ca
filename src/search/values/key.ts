import type { Budget } from "../../base/budget.js";
import { FILE_NAME } from "../../base/fields.js";
import { FILE_FOLDER } from "../../base/file-facts.js";
import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import { foldKey } from "../../segment/parts/meta/keys.js";
import { dateNotice, missingKey, type Notify, numberNotice, unitsNotice } from "./notices.js";
import { Profile } from "./profile.js";
import type { Convention } from "./reading.js";
import { SegmentKey } from "./segment-key.js";

const NAMING_KEYS = ["id", FILE_NAME, FILE_FOLDER];

/** One call of search, count or facets. */
export interface Call {
  snapshot: Snapshot;
  budget: Budget;
  /** For values that it has just read, and that are too many for the cache. */
  room: { bytes: number };
  /** Undefined for a search that only serves another. */
  notify?: Notify;
}

/** A key that one call filters, sorts or counts by. */
export class Key {
  readonly profile: Profile;
  readonly convention: Convention;
  /** Whether a value equals only its own text. The ids 1.1 and 1.10 are two documents. */
  readonly holdsNames: boolean;
  private readonly parts = new Map<LiveSegment, SegmentKey>();

  constructor(
    readonly call: Call,
    readonly name: string,
  ) {
    const { snapshot, budget } = call;
    const profile = Profile.of(snapshot, name, (live) => this.in(live), budget);
    this.profile = profile;
    this.convention = profile.convention;
    this.holdsNames = NAMING_KEYS.includes(foldKey(name));
    if (profile.isEmpty && snapshot.documentCount > 0) this.tell("missing", () => missingKey(snapshot, name));
    this.tell("numbers", () => numberNotice(name, profile));
    this.tell("dates", () => dateNotice(name, profile, profile.example("doubtfulDate")));
    this.tell("units", () => unitsNotice(name, profile));
  }

  in(live: LiveSegment): SegmentKey {
    const { call } = this;
    const part = this.parts.get(live) ?? new SegmentKey(live.segment, this.name, call.budget, call.room);
    this.parts.set(live, part);
    return part;
  }

  tell(topic: string, sentence: () => string | undefined): void {
    this.call.notify?.(`${topic} ${this.name}`, sentence);
  }
}
