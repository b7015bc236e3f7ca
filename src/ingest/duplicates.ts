// Counts the documents that gave way to others with the same id, for one warning about each pair of files.
import { counted, formatNumber } from "../counting.js";
import { quoteId } from "../document.js";

interface Clash {
  files: string[];
  firstId: string;
  count: number;
}

export class Duplicates {
  count = 0;
  private readonly clashes = new Map<string, Clash>();

  note(id: string, earlierFile: string, laterFile: string): void {
    const files = [...new Set([earlierFile, laterFile])];
    const clash = this.clashes.get(files.join("\0")) ?? { files, firstId: id, count: 0 };
    this.clashes.set(files.join("\0"), clash);
    clash.count++;
    this.count++;
  }

  /** Those whose ids occur again in the same file. */
  within(file: string): number {
    return this.clashes.get(file)?.count ?? 0;
  }

  *warnings(): Generator<string> {
    for (const { files, firstId, count } of this.clashes.values()) {
      const ids =
        count === 1 ? `${quoteId(firstId)} occurs` : `${quoteId(firstId)} and ${formatNumber(count - 1)} more occur`;
      const outcome = `the later document stands, which displaced ${counted(count, "row")}`;
      yield `The id ${ids} twice, in ${files.join(" and ")}; ${outcome}. --id-field '#' numbers the rows and keeps all.`;
    }
  }
}
