// Indexing folders and files from start to end, as one transaction.
import type { Store } from "../store/store.js";
import { checkOptions } from "./check-options.js";
import type { AddFilesOptions } from "./common/options.js";
import type { AddFilesSummary } from "./common/summary.js";
import { sync } from "./sync/sync.js";
import { findRoots } from "./walk/inputs.js";

export async function addFiles(store: Store, paths: string[], given: AddFilesOptions = {}): Promise<AddFilesSummary> {
  const options = await checkOptions(paths, given);
  const roots = await findRoots(paths, store.file.realPath, options);
  return store.write((transaction) => sync(transaction, roots, { ...options, searched: store.fields }));
}
