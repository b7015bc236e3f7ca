// Brings the index up to date with its inputs: reads what is new or changed, and on request removes what is gone.
import { counted } from "../counting.js";
import type { Metadata } from "../document.js";
import { ForewordError } from "../errors.js";
import type { Transaction } from "../store/transaction.js";
import { isPauseDue, pause } from "../threads.js";
import { Content } from "./bytes.js";
import { Catalog, comesFrom, type Version } from "./catalog.js";
import { Claims } from "./claims.js";
import { addFile, optionsKey } from "./file-adder.js";
import { canKeepExactly } from "./formats/choose.js";
import type { ReadSettings } from "./formats/reader.js";
import { Hints } from "./hints.js";
import type { AddFilesOptions } from "./options.js";
import { asOrigin, isExactCopy, type Origin, placeOf } from "./origin.js";
import { Report } from "./report.js";
import { type FoundFile, isWithin, type Root } from "./root.js";
import { SkipList } from "./skip-list.js";
import type { AddFilesSummary } from "./summary.js";

const CAUSES_SHOWN = 5;

async function fingerprint(file: FoundFile): Promise<string | undefined> {
  try {
    return await (await Content.open(file.chunks(), file.label)).fingerprint();
  } catch {
    // Reading it in earnest will report this.
    return undefined;
  }
}

/** Size and time vouch for a file only where they were taken from that very file; otherwise its content must. */
async function isSameContent({ origin }: Version, file: FoundFile, root: Root): Promise<boolean> {
  if (origin.hash === undefined || file.size === undefined || origin.size !== file.size) return false;
  if (file.time !== undefined && origin.time === file.time && comesFrom(origin, root)) return true;
  return origin.hash === (await fingerprint(file));
}

function newest(versions: Version[]): Version | undefined {
  return versions.toSorted((a, b) => b.revision - a.revision)[0];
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
  private readonly standing = new Set<Version>();
  private readonly hints = new Hints();

  constructor(
    private readonly transaction: Transaction,
    private readonly roots: Root[],
    private readonly options: AddFilesOptions & ReadSettings,
  ) {
    this.catalog = new Catalog(transaction, roots);
    this.claims = new Claims(options.replace ? new Map() : this.catalog.namesakes);
    this.report.before = this.catalog.documentCount;
    this.bytesInAll = roots.flatMap((root) => root.files).reduce((sum, file) => sum + (file.size ?? 0), 0);
    const fileOf = (id: string, origin: Metadata | undefined) => asOrigin(origin)?.file ?? id;
    transaction.onDuplicate = (id, earlier, later) => {
      this.report.duplicates.note(id, fileOf(id, earlier), fileOf(id, later));
    };
  }

  async run(): Promise<void> {
    for (const root of this.roots) await this.syncRoot(root);
    this.refuseIfNothingIsReadable();
    for (const hint of this.hints.sentences()) this.report.warn("folder", hint);
    if (this.options.prune) {
      for (const id of this.catalog.idsOf(this.outdated)) {
        if (isPauseDue()) await pause();
        if (this.transaction.remove(id)) this.report.removed++;
      }
    } else if ([...this.outdated].some((version) => version.count > 0)) {
      this.report.warn("folder", "The index keeps documents whose files or records are gone; --prune removes them.");
    }
  }

  private async syncRoot(root: Root): Promise<void> {
    const skips = new SkipList(this.transaction, root, `${optionsKey(this.options)} ${this.options.exact === true}`);
    for (const skip of root.skipped) this.report.skipped.push(skips.add(skip, skip.reason));
    const files = root.files.map((file) => ({ ...file, id: this.idOf(file, root) }));
    for (const file of files) {
      if (isPauseDue()) await pause();
      const done = this.bytesDone + (file.size ?? 0);
      await this.syncFile(file, root, skips);
      this.advance(Math.max(0, done - this.bytesDone));
    }
    skips.save();
    if (root.isFolder) this.findGone({ ...root, files });
  }

  private idOf({ id, lastingId = id }: FoundFile, root: Root): string {
    if (root.name === undefined) return this.catalog.nextPipeName();
    // A message that is stored exactly keeps its file's name, so that it can be given back.
    const { exact, format, split, reread } = this.options;
    const isExact = exact || split || (format && format !== "eml") || (!reread && this.catalog.versions.has(id));
    return isExact ? id : lastingId;
  }

  private refuseIfNothingIsReadable(): void {
    const { skipped } = this.report;
    if (skipped.length === 0 || skipped.length < this.roots.length || this.roots.some((root) => root.isFolder)) return;
    const causes = skipped
      .slice(0, CAUSES_SHOWN)
      .map(
        ({ path, reason, cause }) =>
          `${path}: ${cause ?? (reason === "index" ? "it is the index itself" : "it is binary, in no format that Foreword reads")}`,
      );
    const more = skipped.length > CAUSES_SHOWN ? `; and ${counted(skipped.length - CAUSES_SHOWN, "more file")}` : "";
    const code = skipped.every(({ reason }) => reason === "limit") ? "LIMIT" : "BAD_INPUT";
    throw new ForewordError(code, `Cannot index ${causes.join("; ")}${more}.`);
  }

  private advance(bytes: number): void {
    this.bytesDone += bytes;
    this.options.onProgress?.(this.bytesDone, this.bytesInAll);
  }

  private owns(root: Root, origin: Origin): boolean {
    return this.options.replace === true || comesFrom(origin, root);
  }

  private async syncFile(file: FoundFile, root: Root, skips: SkipList): Promise<void> {
    const versions = this.catalog.versions.get(file.id) ?? [];
    const own = versions.filter(({ origin }) => this.owns(root, origin));
    const last = newest(own) ?? newest(versions);
    const isSame = last !== undefined && (await isSameContent(last, file, root));
    if (isSame && this.isCurrent(last, root)) return this.keep(file, last, own);
    const verdict = this.options.reread ? undefined : skips.earlierVerdict(file);
    if (verdict !== undefined) return void this.report.skipped.push(skips.add(file, verdict));

    // Other options may have an unchanged file read again, but they do not cost it its exact copy.
    const keepsCopy = isSame && isExactCopy(last.origin) && !this.options.reread;
    const job = {
      file,
      root,
      options: keepsCopy ? { ...this.options, exact: true } : this.options,
      revision: (newest(versions)?.revision ?? -1) + 1,
      claim: this.claims.checker(file, root, isSame),
      onRead: (bytes: number) => this.advance(bytes),
    };
    this.transaction.onReplace = (id, earlier) => this.noteReplacement(id, asOrigin(earlier), file);
    const { count, complete, skip } = await addFile(this.transaction, job, this.report);
    if (skip !== undefined) this.report.skipped.push(skips.add(file, skip.reason, skip.message));
    if (count > 0) this.hints.read(file);
    if (!complete) return;
    for (const version of own) this.outdated.add(version);
  }

  private keep(file: FoundFile, last: Version, own: Version[]): void {
    this.report.filesUnchanged++;
    this.standing.add(last);
    if (!this.options.exact && !this.options.format) this.hints.kept(file, last.origin);
    if (last.origin.kind !== "record") this.claims.reserve(file);
    const older = last.origin.bad ? [] : own.filter((version) => version !== last);
    for (const version of older) this.outdated.add(version);
  }

  /** A file that loses a record to an earlier one is no longer complete, so it is read in turn and the later stands. */
  private noteReplacement(id: string, earlier: Origin | undefined, file: FoundFile): void {
    const version = earlier && this.catalog.find(id, earlier);
    if (version === undefined) return;
    version.count--;
    if (this.standing.has(version)) this.report.duplicates.note(id, version.file, file.id);
  }

  /** For a file of the same content: whether the index has all its documents, as they would be read now. */
  private isCurrent({ origin, count }: Version, root: Root): boolean {
    const { reread, exact, format, replace } = this.options;
    if (reread || origin.options !== optionsKey(this.options, origin.kind)) return false;
    if (exact && format === undefined && canKeepExactly(origin.format)) return false;
    return count === (origin.count ?? 1) && (!replace || comesFrom(origin, root));
  }

  /** A file is gone only if the walk saw neither it nor a folder around it that was passed over. */
  private findGone(root: Root): void {
    const seen = new Set(root.files.map((file) => file.id));
    const passedOver = new Set(root.skipped.flatMap(({ id, lastingId = id }) => [id, lastingId]));
    const isPassedOver = (id: string): boolean =>
      passedOver.has(id) || (id.includes("/") && isPassedOver(id.slice(0, id.lastIndexOf("/"))));
    const strangers = new Map<string, number>();
    for (const [file, versions] of this.catalog.versions) {
      if (!isWithin(file, root.name as string)) continue;
      for (const version of versions) {
        if (!this.owns(root, version.origin)) {
          strangers.set(placeOf(version.origin), (strangers.get(placeOf(version.origin)) ?? 0) + version.count);
        } else if (!seen.has(file) && !isPassedOver(file)) {
          this.outdated.add(version);
        }
      }
    }
    for (const [place, count] of strangers) {
      const message = `${counted(count, "document")} under the name ${root.name} came from ${place}, not from ${root.label}`;
      this.report.warn("folder", `${message}; only --replace lets this folder update or prune them.`);
    }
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
