// Indexing folders and files from start to end, as one transaction.
import type { Store } from "../store/store.js";
import { checkOptions } from "./check-options.js";
import { findRoots } from "./inputs.js";
import type { AddFilesOptions } from "./options.js";
import type { AddFilesSummary } from "./summary.js";
import { sync } from "./sync.js";

export async function addFiles(store: Store, paths: string[], given: AddFilesOptions = {}): Promise<AddFilesSummary> {
  const options = await checkOptions(paths, given);
  const roots = await findRoots(paths, store.file.realPath, options);
  return store.write((transaction) => sync(transaction, roots, { ...options, searched: store.fields }));
}
