// Which keys an index has, and what they are good for, judged from a sample of its documents.
import type { Snapshot } from "../../reader/snapshot.js";
import type { Scalar } from "../../segment/parts/meta/keys.js";
import { foldKey } from "../../segment/parts/meta/keys.js";
import type { Segment } from "../../segment/segment.js";
import { BUILT_IN_KEYS, builtInReader, leavesOf } from "./key-column.js";
import { BLANK, TEXT } from "./kinds.js";
import { parseValue, textOf } from "./parse.js";

/** Neighbours are read together, so the sample is some runs of them, spread over the index. */
const RUNS = 48;
const RUN_DOCUMENTS = 8;
const MOST_KEYS = 100;
/** A longer key or value is no use in a menu. */
const MOST_CHARACTERS = 80;
/** Numbers and dates with more different values than this are for ranges, not for facets. */
const MOST_FACET_NUMBERS = 20;
const KIND_NAMES = ["number", "date", "time", "text"] as const;

/** A key that filters, sorts and facets can use. */
export interface KeyInfo {
  key: string;
  /** What most of its values are. */
  kind: (typeof KIND_NAMES)[number];
  /** Whether it is worth offering as a facet: its values are short, and they repeat. */
  facet: boolean;
  /** Whether it is worth offering as a sort: its values are short and differ, and no document has several. */
  sort: boolean;
}

class Sample {
  documents = 0;
  private lastDocument = -1;
  private values = 0;
  private longValues = 0;
  private readonly different = new Set<string>();
  private readonly kinds = KIND_NAMES.map(() => 0);

  constructor(private readonly key: string) {}

  add(document: number, value: Scalar): void {
    const isLong = typeof value === "string" && value.length > MOST_CHARACTERS;
    const kind = isLong ? TEXT : parseValue(value).kind;
    if (kind === BLANK) return;
    if (document !== this.lastDocument) this.documents++;
    this.lastDocument = document;
    this.values++;
    this.kinds[kind]++;
    if (isLong) this.longValues++;
    else if (this.different.size < RUNS * RUN_DOCUMENTS) this.different.add(textOf(value));
  }

  get info(): KeyInfo {
    const { size } = this.different;
    const kind = KIND_NAMES[this.kinds.indexOf(Math.max(...this.kinds))];
    const isUseful = size > 1 && this.longValues < this.values / 4;
    const repeats = size <= 0.7 * this.values && (kind === "text" || size <= MOST_FACET_NUMBERS);
    return { key: this.key, kind, facet: isUseful && repeats, sort: isUseful && this.values === this.documents };
  }
}

const surveys = new WeakMap<Snapshot, KeyInfo[]>();

/** The keys of the metadata, the commonest first, and then those that are built in. */
export function surveyKeys(snapshot: Snapshot): KeyInfo[] {
  const known = surveys.get(snapshot);
  if (known) return known;
  const own = new Map<string, Sample>();
  const builtIn = BUILT_IN_KEYS.map((key) => ({ key, sample: new Sample(key) }));
  let number = 0;
  for (const { segment, document } of sampleOf(snapshot)) {
    for (const [key, value] of leavesOf(segment.metas.of(document) ?? {})) {
      if (key.length > MOST_CHARACTERS) continue;
      const folded = foldKey(key);
      if (!own.has(folded) && own.size < 10 * MOST_KEYS) own.set(folded, new Sample(key));
      own.get(folded)?.add(number, value);
    }
    for (const { key, sample } of builtIn) sample.add(number, builtInReader(segment, key)?.(document) ?? null);
    number++;
  }
  const commonest = [...own.values()].sort((a, b) => b.documents - a.documents).slice(0, MOST_KEYS);
  const samples = [...commonest, ...builtIn.filter(({ key }) => !own.has(key)).map(({ sample }) => sample)];
  const keys = samples.filter(({ documents }) => documents > 0).map(({ info }) => info);
  surveys.set(snapshot, keys);
  return keys;
}

function* sampleOf({ segments, documentCount }: Snapshot): Generator<{ segment: Segment; document: number }> {
  const stride = Math.max(RUN_DOCUMENTS, Math.ceil(documentCount / RUNS));
  let passed = 0;
  for (const live of segments) {
    for (let document = 0; document < live.segment.header.documents; document++) {
      if (!live.isDeleted(document) && passed++ % stride < RUN_DOCUMENTS) yield { segment: live.segment, document };
    }
  }
}
