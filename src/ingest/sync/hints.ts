// Advice about a run as a whole, gathered file by file.
import { counted, formatNumber } from "../../base/format-number.js";
import { fieldFlags } from "../common/flags.js";
import { type Format, NUMBERED } from "../common/options.js";
import { canKeepExactly } from "../formats/choose.js";
import type { ReadSettings } from "../formats/reader.js";
import { isExactCopy, type Origin } from "../origin/origin.js";
import type { FoundFile } from "../walk/root.js";
import { formatOf, readerVersion } from "./reader-versions.js";

export class Hints {
  private dependencies = 0;
  /** The outermost node_modules folder of the first such file. */
  private example: string | undefined;
  /** Counts the unchanged files that today's readers would read better. */
  private readonly outdated = new Map<Format, number>();
  private replacesCopies = false;
  /** The formats of the files that `split` left whole. */
  private readonly unsplit = new Set<Format>();
  private hasRecords = false;
  /** The files that had a base URL, and were read again without one. */
  private unlinked = 0;

  constructor(private readonly options: ReadSettings) {}

  /** `earlier` is the file's origin before this run. */
  read({ id }: FoundFile, format: Format, kind: Origin["kind"], earlier: Origin | undefined): void {
    if (earlier?.base !== undefined && this.options.baseUrl === undefined) this.unlinked++;
    this.hasRecords ||= kind === "record" && format !== "trec";
    const folder = /^.*?\/node_modules(?=\/)/s.exec(id)?.[0];
    if (folder !== undefined) this.dependencies++;
    this.example ??= folder;
    if (this.options.split && format !== "text" && format !== "markdown") this.unsplit.add(format);
  }

  /** For a file that was not read again. */
  kept({ label, lastingId }: FoundFile, origin: Origin): void {
    const path = lastingId === undefined ? label : "message.eml";
    const format = formatOf(path, origin);
    if (format === undefined || (origin.reader ?? 0) >= (readerVersion(path, origin) ?? 0)) return;
    if (isExactCopy(origin) && format !== "markdown") {
      // Only origins of index format 1 have no `modified`. Since then, a copy in these formats was asked for.
      const wasAskedFor = origin.modified !== undefined && canKeepExactly(format) && !/\.(mht(ml)?|emlx)$/i.test(path);
      if (wasAskedFor || this.options.exact || this.options.format) return;
      this.replacesCopies = true;
    }
    this.outdated.set(format, (this.outdated.get(format) ?? 0) + 1);
  }

  *sentences(): Generator<string> {
    if (this.dependencies > 0) {
      const files = `${counted(this.dependencies, "file")} in node_modules folders, such as ${this.example}`;
      yield `Indexed ${files}. --exclude node_modules leaves them out, and remove --where file.folder=FOLDER/ drops one from the index.`;
    }
    if (this.outdated.size > 0) {
      const files = counted(
        [...this.outdated.values()].reduce((sum, count) => sum + count),
        "file",
      );
      const formats = Array.from(this.outdated, ([format, count]) => `${formatNumber(count)} ${format}`).join(", ");
      const cost = this.replacesCopies
        ? " It replaces exact copies of mail, web pages, RTF and notebooks with their text."
        : "";
      yield `The index keeps ${files} as an older version read them (${formats}). --reread finds more of their words and sections.${cost}`;
    }
    if (this.unlinked > 0) {
      yield `Without --base-url, ${counted(this.unlinked, "file")} lost the link that an earlier run gave. Give it on every run.`;
    }
    if (this.unsplit.size > 0) {
      const rule = `--split applies to plain text and Markdown, so it did not split these: ${[...this.unsplit].join(", ")}`;
      yield `${rule}. The command \`passages\` finds the best parts of long documents of any format.`;
    }
    const { idField, searched } = this.options;
    if (this.hasRecords && idField !== undefined && idField !== NUMBERED && searched?.namedAt(idField) === undefined) {
      yield `${idField} is the id, which is not searched. To search it too, give ${fieldFlags([idField])} when you create an index. For this one, run compact with ${fieldFlags([idField], searched?.weights)} and then index with --reread.`;
    }
  }
}
