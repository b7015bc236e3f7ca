// Brings the index up to date with its inputs: reads what is new or changed, and on request removes what is gone.
import { isPauseDue, pause } from "../../base/threads.js";
import type { Transaction } from "../../store/write/transaction.js";
import type { AddFilesOptions } from "../common/options.js";
import type { AddFilesSummary } from "../common/summary.js";
import { canKeepExactly } from "../formats/choose.js";
import type { ReadSettings } from "../formats/reader.js";
import { asOrigin, isExactCopy, type Origin } from "../origin/origin.js";
import { type FoundFile, isUnchanged, type Root } from "../walk/root.js";
import { Catalog, comesFrom, type Version } from "./catalog.js";
import { Claims } from "./claims.js";
import type { FilePlace } from "./duplicates.js";
import { addFile } from "./file-adder.js";
import { optionsKey } from "./file-origins.js";
import { goneVersions } from "./gone.js";
import { Hints } from "./hints.js";
import { ALL_READERS } from "./reader-versions.js";
import { Report } from "./report.js";
import { Settlement } from "./settlement.js";
import { SiteName } from "./site-name.js";
import { SkipList } from "./skip-list.js";
import { refuseIfNothingIsReadable } from "./skips.js";

function newest(versions: Version[]): Version | undefined {
  return versions.toSorted((a, b) => b.revision - a.revision)[0];
}

function fileOf(id: string, origin: Origin | undefined): FilePlace {
  return { root: origin?.root, id: origin?.file ?? id };
}

class Sync {
  readonly report = new Report();
  private readonly catalog: Catalog;
  /** Versions whose remaining documents are no longer in any file. */
  private readonly outdated = new Set<Version>();
  private readonly claims: Claims;
  private bytesDone = 0;
  private readonly bytesInAll: number;
  /** The versions that this run found unchanged. */
  private readonly standing = new Map<Version, FilePlace>();
  /** Versions that go even without `prune`: a mailbox that is now held in another form, or a page that says noindex. */
  private readonly superseded = new Set<Version>();
  private readonly settlement: Settlement;
  /** The reading options as JSON, to compare with those of an earlier run. */
  private readonly settings: string;
  private readonly hints: Hints;

  constructor(
    private readonly transaction: Transaction,
    private readonly roots: Root[],
    private readonly options: AddFilesOptions & ReadSettings,
  ) {
    this.catalog = new Catalog(transaction, roots);
    this.hints = new Hints(options);
    this.claims = new Claims(options.replace ? new Map() : this.catalog.namesakes);
    this.report.before = this.catalog.documentCount;
    this.bytesInAll = roots.flatMap((root) => root.files).reduce((sum, file) => sum + (file.size ?? 0), 0);
    this.settings = JSON.stringify([optionsKey(options), options.exact === true]);
    this.settlement = new Settlement(transaction, roots, this.report.duplicates, this.settings);
    transaction.onDuplicate = (id, earlier, later) => {
      this.report.duplicates.note(id, fileOf(id, asOrigin(earlier)), fileOf(id, asOrigin(later)));
    };
  }

  async run(): Promise<void> {
    if (!this.options.reread) await this.settlement.load();
    // Files that were named one by one are taken for the pages of one site.
    const named = new SiteName(this.roots.flatMap((root) => (root.isFolder ? [] : root.files)));
    for (const root of this.roots) await this.syncRoot(root, root.isFolder ? new SiteName(root.files) : named);
    refuseIfNothingIsReadable(this.roots, this.report.skipped);
    this.settlement.save();
    for (const hint of this.hints.sentences()) this.report.warn("folder", hint);
    await this.remove(this.superseded);
    if (this.options.prune) await this.remove(this.outdated);
    else if ([...this.outdated].some((version) => version.count > 0)) {
      this.report.warn("folder", "The index keeps documents whose files or records are gone; --prune removes them.");
    }
  }

  private async remove(versions: Set<Version>): Promise<void> {
    for (const id of this.catalog.idsOf(versions)) {
      if (isPauseDue()) await pause();
      if (this.transaction.remove(id)) this.report.removed++;
    }
  }

  private async syncRoot(root: Root, site: SiteName): Promise<void> {
    const skips = new SkipList(this.transaction, root, this.settings + ALL_READERS);
    for (const skip of root.skipped) this.report.skipped.push(skips.add(skip, skip.reason));
    const files = root.files.map((file) => ({ ...file, id: this.idOf(file, root) }));
    for (const file of files) {
      if (isPauseDue()) await pause();
      const done = this.bytesDone + (file.size ?? 0);
      await this.syncFile(file, root, skips, site);
      this.advance(Math.max(0, done - this.bytesDone));
    }
    skips.save();
    if (!root.isFolder) return;
    for (const gone of goneVersions(this.catalog, { ...root, files }, this.options, this.report))
      this.outdated.add(gone);
  }

  private idOf({ id, lastingId = id }: FoundFile, root: Root): string {
    if (root.name === undefined) return this.catalog.nextPipeName();
    // A message that is stored exactly keeps its file's name, so that it can be given back.
    const { exact, format, split, reread } = this.options;
    const isExact = exact || split || (format && format !== "eml") || (!reread && this.catalog.versions.has(id));
    return isExact ? id : lastingId;
  }

  private advance(bytes: number): void {
    this.bytesDone += bytes;
    this.options.onProgress?.(this.bytesDone, this.bytesInAll);
  }

  private owns(root: Root, origin: Origin): boolean {
    return this.options.replace === true || comesFrom(origin, root);
  }

  private async syncFile(file: FoundFile, root: Root, skips: SkipList, site: SiteName): Promise<void> {
    const versions = this.catalog.versions.get(file.id) ?? [];
    const own = versions.filter(({ origin }) => this.owns(root, origin));
    const last = newest(own) ?? newest(versions);
    const isSame = last !== undefined && (await isUnchanged(last.origin, file, comesFrom(last.origin, root)));
    const place = { root: root.path, id: file.id };
    if (this.settlement.upholds(place, newest(own)?.count ?? 0)) return this.keep(file, place, newest(own), own);
    if (isSame && this.isCurrent(last, root)) {
      this.settlement.enter(place, { ...last.origin, documents: last.count });
      return this.keep(file, place, last, own);
    }
    const verdict = this.options.reread ? undefined : skips.earlierVerdict(file);
    if (verdict !== undefined) return void this.report.skipped.push(skips.add(file, verdict));

    // Other options may have an unchanged file read again, but they do not cost it its exact copy.
    const keepsCopy = isSame && isExactCopy(last.origin) && !this.options.reread;
    const job = {
      file,
      root,
      site,
      options: keepsCopy ? { ...this.options, exact: true } : this.options,
      revision: (newest(versions)?.revision ?? -1) + 1,
      claim: this.claims.checker(file, root, isSame),
      onRead: (bytes: number) => this.advance(bytes),
    };
    this.transaction.onReplace = (id, earlier) => this.noteReplacement(id, asOrigin(earlier), place);
    const { count, hash, format, readAs, kind, skip } = await addFile(this.transaction, job, this.report);
    if (skip !== undefined) this.report.skipped.push(skips.add(file, skip.reason, skip.message));
    if (skip?.reason === "noindex") for (const version of own) this.superseded.add(version);
    if (count > 0 && readAs !== undefined) this.hints.read(file, readAs, kind, newest(own)?.origin);
    if (hash === undefined) return;
    this.settlement.enter(place, { ...file, hash, documents: count });
    const changedForm = isSame && (isExactCopy(last.origin) ? format === "mbox" : last.origin.format === "mbox");
    for (const version of own) (changedForm && version === last ? this.superseded : this.outdated).add(version);
  }

  /** `last` is undefined for a file whose records all gave way to those of later files. */
  private keep(file: FoundFile, place: FilePlace, last: Version | undefined, own: Version[]): void {
    this.report.filesUnchanged++;
    if (last === undefined) return;
    this.standing.set(last, place);
    this.hints.kept(file, last.origin);
    if (last.origin.kind !== "record") this.claims.reserve(file);
    const older = last.origin.bad ? [] : own.filter((version) => version !== last);
    for (const version of older) this.outdated.add(version);
  }

  /** Lowers the count of the file that had the replaced record. If that file is still to come, it is then read again. */
  private noteReplacement(id: string, earlier: Origin | undefined, later: FilePlace): void {
    const version = earlier && this.catalog.find(id, earlier);
    if (version === undefined) return;
    version.count--;
    const place = this.standing.get(version);
    if (place !== undefined) this.report.duplicates.note(id, place, later);
  }

  /** For a file of the same content: whether the index has all its documents, as they would be read now. */
  private isCurrent({ origin, count }: Version, root: Root): boolean {
    const { reread, exact, format, replace } = this.options;
    if (reread || origin.options !== optionsKey(this.options, origin.kind)) return false;
    if (exact && format === undefined && canKeepExactly(origin.format)) return false;
    // A moved folder is read again, or its links would lead to where it was.
    if (origin.kind !== "record" && origin.root !== root.path && comesFrom(origin, root)) return false;
    return count === (origin.count ?? 1) && (!replace || comesFrom(origin, root));
  }
}

export async function sync(
  transaction: Transaction,
  roots: Root[],
  options: AddFilesOptions & ReadSettings,
): Promise<AddFilesSummary> {
  const run = new Sync(transaction, roots, options);
  await run.run();
  return run.report.summary(transaction.replaced, options.searched);
}
