// Advice about a run as a whole, gathered file by file.
import { counted } from "../../base/format-number.js";
import { canKeepExactly, formatByName } from "../formats/choose.js";
import type { Origin } from "../origin/origin.js";
import type { FoundFile } from "../walk/root.js";

export class Hints {
  private dependencies = 0;
  /** The outermost node_modules folder of the first such file. */
  private example: string | undefined;
  private readByRelease = 0;

  read({ id }: FoundFile): void {
    const folder = /^.*?\/node_modules(?=\/)/s.exec(id)?.[0];
    if (folder !== undefined) this.dependencies++;
    this.example ??= folder;
  }

  /** For a file that was not read again. Only origins of index format 1 have no `modified`. */
  kept({ label, lastingId }: FoundFile, { modified }: Origin): void {
    const format = lastingId === undefined ? formatByName(label) : "eml";
    const readsBetterNow = format === "markdown" || format === "html" || canKeepExactly(format);
    if (modified === undefined && readsBetterNow) this.readByRelease++;
  }

  *sentences(): Generator<string> {
    if (this.dependencies > 0) {
      const files = `${counted(this.dependencies, "file")} in node_modules folders, such as ${this.example}`;
      yield `Indexed ${files}. --exclude node_modules leaves them out, and remove --where file.folder=FOLDER/ drops one from the index.`;
    }
    if (this.readByRelease > 0) {
      const files = `${counted(this.readByRelease, "file")} as an older version read them`;
      yield `The index keeps ${files}. --reread finds Markdown titles, leaves out HTML menus, and replaces the exact copies of mail, RTF and notebooks with their text.`;
    }
  }
}
