// Counts the documents that gave way to others with the same id, for one warning about each pair of files.

import { quoteId } from "../../base/document.js";
import { counted, formatNumber } from "../../base/format-number.js";

/** A file of a run. Files that were given one by one may share an id, so it takes both of these to name one. */
export interface FilePlace {
  root: string | undefined;
  id: string;
}

/** Documents of the file `earlier` gave way to those of `later`, which may be the same file. */
export interface Clash {
  earlier: FilePlace;
  later: FilePlace;
  firstId: string;
  count: number;
}

export const keyOf = ({ root, id }: FilePlace): string => `${root}\0${id}`;

function nameFiles({ earlier, later }: Clash): string {
  if (earlier.id !== later.id) return `${earlier.id} and ${later.id}`;
  return earlier.root === later.root ? later.id : `${earlier.root} and ${later.root}`;
}

export class Duplicates {
  /** How many documents gave way in this run. */
  fresh = 0;
  /** By the earlier file, then by the later. */
  private readonly byFile = new Map<string, Map<string, Clash>>();

  get clashes(): Clash[] {
    return [...this.byFile.values()].flatMap((clashes) => [...clashes.values()]);
  }

  get count(): number {
    return this.clashes.reduce((sum, { count }) => sum + count, 0);
  }

  note(id: string, earlier: FilePlace, later: FilePlace): void {
    this.add({ earlier, later, firstId: id, count: 1 });
    this.fresh++;
  }

  /** For a clash that an earlier run settled, and that still holds. */
  add(clash: Clash): void {
    const clashes = this.byFile.get(keyOf(clash.earlier)) ?? new Map<string, Clash>();
    const known = clashes.get(keyOf(clash.later));
    if (known) known.count += clash.count;
    else this.byFile.set(keyOf(clash.earlier), clashes.set(keyOf(clash.later), { ...clash }));
  }

  /** The documents whose ids occur again in the same file. */
  within(file: FilePlace): number {
    return this.byFile.get(keyOf(file))?.get(keyOf(file))?.count ?? 0;
  }

  *warnings(): Generator<string> {
    for (const clash of this.clashes) {
      const { firstId, count } = clash;
      const ids =
        count === 1 ? `${quoteId(firstId)} occurs` : `${quoteId(firstId)} and ${formatNumber(count - 1)} more occur`;
      const outcome = `the later document stands, which displaced ${counted(count, "row")}`;
      yield `The id ${ids} twice, in ${nameFiles(clash)}; ${outcome}. --id-field '#' numbers the rows and keeps all.`;
    }
  }
}
