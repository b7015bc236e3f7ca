// Brings the index up to date with its inputs: reads what is new or changed, and on request removes what is gone.
import { counted } from "../counting.js";
import { quoteId } from "../document.js";
import type { Transaction } from "../store/transaction.js";
import { Content } from "./bytes.js";
import { Catalog, comesFrom, type Version } from "./catalog.js";
import { Claims } from "./claims.js";
import { addFile, optionsKey } from "./file-adder.js";
import type { AddFilesOptions } from "./options.js";
import { asOrigin, type Origin, placeOf } from "./origin.js";
import { Report } from "./report.js";
import { type FoundFile, isWithin, type Root } from "./root.js";
import type { AddFilesSummary } from "./summary.js";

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
  private hasLeftovers = false;
  /** Records put back may take ids that a later file rightly holds, so from then on record files are read again. */
  private isRefilling = false;

  constructor(
    private readonly transaction: Transaction,
    private readonly roots: Root[],
    private readonly options: AddFilesOptions,
  ) {
    this.catalog = new Catalog(transaction, roots);
    this.claims = new Claims(options.replace ? new Map() : this.catalog.namesakes);
    this.report.before = this.catalog.documentCount;
    this.bytesInAll = roots.flatMap((root) => root.files).reduce((sum, file) => sum + (file.size ?? 0), 0);
    transaction.onDuplicate = (id, earlier, later) => {
      const files = [...new Set([earlier, later].map((origin) => asOrigin(origin)?.file ?? id))];
      this.report.warn(
        "duplicate",
        `The id ${quoteId(id)} occurs twice, in ${files.join(" and ")}; the later document stands.`,
      );
    };
  }

  async run(): Promise<void> {
    for (const root of this.roots) {
      for (const { label, reason } of root.skipped) this.report.skipped.push({ path: label, reason });
      for (const file of root.files) {
        const done = this.bytesDone + (file.size ?? 0);
        await this.syncFile(root.name === undefined ? { ...file, id: this.catalog.nextPipeName() } : file, root);
        this.advance(Math.max(0, done - this.bytesDone));
      }
      if (root.isFolder) this.findGone(root);
    }
    if (this.options.prune) {
      for (const id of this.catalog.idsOf(this.outdated)) {
        if (this.transaction.remove(id)) this.report.removed++;
      }
    } else if (this.hasLeftovers) {
      this.report.warn("folder", "The index keeps documents whose files or records are gone; --prune removes them.");
    }
  }

  private advance(bytes: number): void {
    this.bytesDone += bytes;
    this.options.onProgress?.(this.bytesDone, this.bytesInAll);
  }

  private owns(root: Root, origin: Origin): boolean {
    return this.options.replace === true || comesFrom(origin, root);
  }

  private async syncFile(file: FoundFile, root: Root): Promise<void> {
    const versions = this.catalog.versions.get(file.id) ?? [];
    const own = versions.filter(({ origin }) => this.owns(root, origin));
    const last = newest(own) ?? newest(versions);
    const isSame = last !== undefined && (await isSameContent(last, file, root));
    if (isSame && this.isCurrent(last, root)) {
      this.report.filesUnchanged++;
      if (last.origin.kind !== "record") this.claims.reserve(file);
      const older = last.origin.bad ? [] : own.filter((version) => version !== last);
      for (const version of older) this.outdated.add(version);
      this.hasLeftovers ||= older.length > 0;
      return;
    }
    const job = {
      file,
      root,
      options: this.options,
      revision: (newest(versions)?.revision ?? -1) + 1,
      claim: this.claims.checker(file, root, isSame),
      onRead: (bytes: number) => this.advance(bytes),
    };
    const { count, complete } = await addFile(this.transaction, job, this.report);
    if (!complete) return;
    for (const version of own) this.outdated.add(version);
    this.hasLeftovers ||= own.reduce((sum, version) => sum + version.count, 0) > count;
  }

  /** For a file of the same content: whether the index has all its documents, as they would be read now. */
  private isCurrent({ origin, count }: Version, root: Root): boolean {
    if (origin.options !== optionsKey(this.options)) return false;
    if (this.options.replace && !comesFrom(origin, root)) return false;
    const isComplete = count === (origin.count ?? 1);
    if (origin.kind !== "record") return isComplete;
    this.isRefilling ||= !isComplete;
    return !this.isRefilling;
  }

  /** A file is gone only if the walk saw neither it nor a folder around it that was passed over. */
  private findGone(root: Root): void {
    const seen = new Set(root.files.map((file) => file.id));
    const passedOver = new Set(root.skipped.map((skip) => skip.id));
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
          this.hasLeftovers = true;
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
  options: AddFilesOptions,
): Promise<AddFilesSummary> {
  const run = new Sync(transaction, roots, options);
  await run.run();
  return run.report.summary(transaction.replaced);
}
