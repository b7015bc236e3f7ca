// Indexing from start to end, as one transaction.
import { Store } from "../store/store.js";
import { requireEncoding } from "./encoding/codecs.js";
import { findSources } from "./inputs.js";
import type { IngestOptions } from "./options.js";
import type { Report } from "./report.js";
import { sync } from "./sync.js";

export async function indexInputs(
  indexPath: string,
  paths: string[],
  given: IngestOptions & { language?: string } = {},
  onProgress?: (done: number, total: number) => void,
): Promise<Report> {
  const options = {
    ...given,
    encoding: given.encoding === undefined ? undefined : await requireEncoding(given.encoding),
  };
  const sources = await findSources(paths, indexPath, options);
  return Store.create(indexPath, { language: given.language }, async (transaction) => {
    const report = await sync(transaction, sources, options, onProgress);
    report.replaced = transaction.replaced - report.warningCounts.duplicate;
    return report;
  });
}
