import type { Budget } from "../../base/budget.js";
import { FILE_NAME } from "../../base/fields.js";
import { FILE_FOLDER } from "../../base/file-facts.js";
import type { LiveSegment, Snapshot } from "../../reader/snapshot.js";
import { foldKey } from "../../segment/parts/meta/keys.js";
import { dateNotice, missingKey, type Notify, numberNotice, unitsNotice } from "./notices.js";
import { Ordering } from "./order.js";
import { Profile } from "./profile.js";
import { SegmentKey } from "./segment-key.js";

const NAMING_KEYS = ["id", FILE_NAME, FILE_FOLDER];
const KEPT_VALUE_BYTES = 32e6;

/** What one call of search, count or facets needs to read keys. */
export class KeyReader {
  /** For values that it has just read, and that are too many for the cache. */
  readonly room = { bytes: KEPT_VALUE_BYTES };
  private readonly keys = new Map<string, Key>();

  constructor(
    readonly snapshot: Snapshot,
    readonly budget: Budget,
    /** Undefined for a search that only serves another. */
    readonly notify?: Notify,
  ) {}

  key(name: string): Key {
    const key = this.keys.get(name) ?? new Key(this, name);
    this.keys.set(name, key);
    return key;
  }
}

/** A key that one call filters, sorts or counts by. */
export class Key {
  readonly profile: Profile;
  readonly ordering: Ordering;
  /** Whether a value equals only its own text. The ids 1.1 and 1.10 are two documents. */
  readonly holdsNames: boolean;
  private readonly parts = new Map<LiveSegment, SegmentKey>();

  constructor(
    readonly reader: KeyReader,
    readonly name: string,
  ) {
    const { snapshot, budget } = reader;
    this.profile = Profile.of(snapshot, name, (live) => this.in(live), budget);
    this.ordering = new Ordering(this.profile, snapshot.analyzer.language);
    this.holdsNames = NAMING_KEYS.includes(foldKey(name));
  }

  in(live: LiveSegment): SegmentKey {
    const { reader } = this;
    const part = this.parts.get(live) ?? new SegmentKey(live.segment, this.name, reader.budget, reader.room);
    this.parts.set(live, part);
    return part;
  }

  tell(topic: string, sentence: () => string | undefined): void {
    this.reader.notify?.(`${topic} ${this.name}`, sentence);
  }

  tellIfMissing(): this {
    const { snapshot } = this.reader;
    if (this.profile.isEmpty && snapshot.documentCount > 0) this.tell("missing", () => missingKey(snapshot, this.name));
    return this;
  }

  /** For a caller that reads the values as numbers and dates. */
  tellOfGuesses(): this {
    const { name, profile } = this;
    this.tell("numbers", () => numberNotice(name, profile));
    this.tell("dates", () => dateNotice(name, profile));
    this.tell("units", () => unitsNotice(name, profile));
    return this.tellIfMissing();
  }
}
