// Keeps one folder or file from replacing the documents of another that merely has the same name.
import { quoteId } from "../../base/document.js";
import { ForewordError } from "../../base/errors.js";
import { type Origin, placeOf } from "../origin/origin.js";
import type { FoundFile, Root } from "../walk/root.js";
import { comesFrom, isNamedAfter } from "./catalog.js";

export class Claims {
  /** The files of this run that gave their ids to documents. */
  private readonly files = new Map<string, FoundFile>();

  /** `namesakes` holds, by id, the documents of earlier runs that are in danger. */
  constructor(private readonly namesakes: Map<string, Origin>) {}

  /** For a file that needs no reading. */
  reserve(file: FoundFile): void {
    this.files.set(file.id, file);
  }

  /** Returns a check to call with each id that `file` yields. A copy of the file that the index holds can harm nothing. */
  checker(file: FoundFile, root: Root, isCopy: boolean): (id: string) => void {
    let isFirst = true;
    return (id) => {
      if (isFirst && isNamedAfter(id, file.id)) this.claim(file, id);
      isFirst = false;
      const holder = this.namesakes.size === 0 || isCopy ? undefined : this.namesakes.get(id);
      if (holder === undefined || comesFrom(holder, root)) return;
      const danger = `${file.label} would replace ${quoteId(id)}, which came from ${placeOf(holder)}`;
      throw new ForewordError("CONFLICT", `${danger}; use --name to keep both, or --replace if this takes its place.`);
    };
  }

  private claim(file: FoundFile, id: string): void {
    const rival = this.files.get(file.id);
    this.reserve(file);
    if (rival === undefined) return;
    const clash = `${rival.label} and ${file.label} would both have the id ${quoteId(id)}`;
    throw new ForewordError("CONFLICT", `${clash}; index a folder that holds both, or one by itself with --name.`);
  }
}
