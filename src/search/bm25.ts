import type { Snapshot } from "../segment/snapshot.js";

export interface Bm25Parameters {
  k1: number;
  b: number;
  /** A word of a title counts this many times, towards both its frequency and the document's length. */
  titleWeight: number;
}

export const DEFAULT_BM25: Bm25Parameters = { k1: 1.2, b: 0.75, titleWeight: 2 };

export class Bm25 {
  readonly titleWeight: number;
  private readonly documents: number;
  private readonly k1: number;
  private readonly fixedDamping: number;
  private readonly dampingPerWord: number;

  constructor(snapshot: Snapshot, { k1, b, titleWeight }: Bm25Parameters) {
    let textWords = 0;
    let titleWords = 0;
    for (const { wordCounts } of snapshot.segments) {
      textWords += wordCounts.text;
      titleWords += wordCounts.title;
    }
    this.documents = snapshot.documentCount;
    this.k1 = k1;
    this.titleWeight = titleWeight;
    this.fixedDamping = k1 * (1 - b);
    this.dampingPerWord = (k1 * b) / ((textWords + titleWeight * titleWords) / this.documents || 1);
  }

  /** The score that a word in this many documents approaches, and never passes, as it is repeated. */
  ceiling(documents: number): number {
    return (this.k1 + 1) * Math.log(1 + (this.documents - documents + 0.5) / (documents + 0.5));
  }

  /** The share of the ceiling that a document earns. */
  share(frequency: number, length: number): number {
    return frequency > 0 ? frequency / (frequency + this.fixedDamping + this.dampingPerWord * length) : 0;
  }
}
