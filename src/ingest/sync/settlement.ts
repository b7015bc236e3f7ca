// Remembers how the last run settled the files whose records share ids. A file that lost records to a later one looks
// incomplete, so without this both would be indexed again on every run.
import type { Transaction } from "../../store/write/transaction.js";
import { type FileState, isUnchanged, type Root } from "../walk/root.js";
import { type Clash, type Duplicates, type FilePlace, keyOf } from "./duplicates.js";
import { hashOf } from "./skip-list.js";

/** `documents` counts those that the file gives, whether they stand or not. */
type Party = FileState & { documents: number };

interface Note {
  settings: string;
  parties: Record<string, Party>;
  clashes: Clash[];
}

function parse(json: string | undefined): Note | undefined {
  try {
    return json === undefined ? undefined : JSON.parse(json);
  } catch {
    // Notes have no checksum, and losing one only costs time.
    return undefined;
  }
}

export class Settlement {
  private readonly key: string;
  private readonly parties = new Map<string, Party>();
  private earlier: Note | undefined;

  /** `settings` stands for the options under which files are read. */
  constructor(
    private readonly transaction: Transaction,
    private readonly roots: Root[],
    private readonly duplicates: Duplicates,
    private readonly settings: string,
  ) {
    this.key = `clashes ${hashOf(roots.map(({ path, name }) => [path, name]))}`;
  }

  /** Takes up the last run's settlement, if none of its files has changed. */
  async load(): Promise<void> {
    const note = parse(this.transaction.note(this.key));
    if (note?.settings !== this.settings || !note.parties || !Array.isArray(note.clashes)) return;
    let unchanged = 0;
    for (const root of this.roots) {
      for (const file of root.files) {
        const party = note.parties[keyOf({ root: root.path, id: file.id })];
        if (party && (await isUnchanged(party, file))) unchanged++;
      }
    }
    if (unchanged === Object.keys(note.parties).length) this.earlier = note;
  }

  /** True if the file needs no reading, because the `standing` documents that it has are all that it would keep. */
  upholds(file: FilePlace, standing: number): boolean {
    const party = this.earlier?.parties[keyOf(file)];
    if (party === undefined) return false;
    const lost = this.earlier?.clashes.filter(({ earlier }) => keyOf(earlier) === keyOf(file)) ?? [];
    if (party.documents - lost.reduce((sum, { count }) => sum + count, 0) !== standing) return false;
    for (const clash of lost) this.duplicates.add(clash);
    this.enter(file, party);
    return true;
  }

  /** For each file that was read to its end, or found unchanged. */
  enter(file: FilePlace, { size, time, fileInode, hash, documents }: Party): void {
    this.parties.set(keyOf(file), { size, time, fileInode, hash, documents });
  }

  save(): void {
    const { clashes } = this.duplicates;
    const keys = new Set(clashes.flatMap(({ earlier, later }) => [keyOf(earlier), keyOf(later)]));
    const parties = [...this.parties].filter(([key]) => keys.has(key));
    const isNeeded = clashes.some(({ earlier, later }) => keyOf(earlier) !== keyOf(later));
    const note: Note = { settings: this.settings, parties: Object.fromEntries(parties), clashes };
    this.transaction.setNote(this.key, isNeeded && parties.length === keys.size ? JSON.stringify(note) : undefined);
  }
}
