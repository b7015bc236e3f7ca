import type { Totals } from "../../format/header.js";

/** The parts of the document table are all cut into the same blocks of consecutive documents. */
export function forEachBlock({ documents, blockDocuments }: Totals, visit: (from: number, to: number) => void): void {
  for (let from = 0; from < documents; from += blockDocuments) visit(from, Math.min(from + blockDocuments, documents));
}

export function blockSize({ documents, blockDocuments }: Totals, block: number): number {
  return Math.min(blockDocuments, documents - block * blockDocuments);
}
