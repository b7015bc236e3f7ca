import { lowerBound } from "../../coding/arrays.js";
import { shortLived } from "../../coding/slab.js";

export const NO_MATCH = -1;

/** Documents of one segment in ascending order, each with a score. Lists are not changed once filled. */
export class ScoredList {
  readonly documents: Int32Array;
  readonly scores: Float64Array;
  length = 0;

  constructor(room: number) {
    const { buffer, offset } = shortLived(12 * room);
    this.scores = new Float64Array(buffer, offset, room);
    this.documents = new Int32Array(buffer, offset + 8 * room, room);
  }

  get byteLength(): number {
    return this.scores.byteLength + this.documents.byteLength;
  }

  push(document: number, score: number): void {
    this.documents[this.length] = document;
    this.scores[this.length++] = score;
  }

  scoreOf(document: number): number {
    const at = lowerBound(this.documents, document, 0, this.length);
    return at < this.length && this.documents[at] === document ? this.scores[at] : NO_MATCH;
  }

  /** The documents of either list, with their scores added, or with the better of the two. */
  union(other: ScoredList, scoring: "sum" | "best" = "sum"): ScoredList {
    if (this.length === 0) return other;
    if (other.length === 0) return this;
    const result = new ScoredList(this.length + other.length);
    const isSum = scoring === "sum";
    let at = 0;
    let otherAt = 0;
    while (at < this.length && otherAt < other.length) {
      const document = this.documents[at];
      const otherDocument = other.documents[otherAt];
      if (document < otherDocument) result.push(document, this.scores[at++]);
      else if (document > otherDocument) result.push(otherDocument, other.scores[otherAt++]);
      else if (isSum) result.push(document, this.scores[at++] + other.scores[otherAt++]);
      else result.push(document, Math.max(this.scores[at++], other.scores[otherAt++]));
    }
    for (; at < this.length; at++) result.push(this.documents[at], this.scores[at]);
    for (; otherAt < other.length; otherAt++) result.push(other.documents[otherAt], other.scores[otherAt]);
    return result;
  }

  /** Of this list's documents, those that the other has too, all of them, or those that it lacks. Scores are added. */
  join(other: ScoredList, keep: "shared" | "all" | "unshared"): ScoredList {
    const result = new ScoredList(keep === "shared" ? Math.min(this.length, other.length) : this.length);
    const keepShared = keep !== "unshared";
    const keepUnshared = keep !== "shared";
    for (let at = 0, otherAt = 0; at < this.length; at++) {
      const document = this.documents[at];
      while (otherAt < other.length && other.documents[otherAt] < document) otherAt++;
      if (otherAt < other.length && other.documents[otherAt] === document) {
        if (keepShared) result.push(document, this.scores[at] + other.scores[otherAt]);
      } else if (keepUnshared) result.push(document, this.scores[at]);
    }
    return result;
  }

  filter(test: (document: number) => boolean): ScoredList {
    const result = new ScoredList(this.length);
    for (let at = 0; at < this.length; at++)
      if (test(this.documents[at])) result.push(this.documents[at], this.scores[at]);
    return result;
  }

  atLeast(score: number): ScoredList {
    const result = new ScoredList(this.length);
    for (let at = 0; at < this.length; at++)
      if (this.scores[at] >= score) result.push(this.documents[at], this.scores[at]);
    return result;
  }
}

export const EMPTY_LIST = new ScoredList(0);
