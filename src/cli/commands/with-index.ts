import { Index, type OpenOptions } from "../../index.js";

/** An index that was created for `work` is taken away again if that fails. */
export async function withIndex<T>(
  path: string,
  work: (index: Index) => T | Promise<T>,
  options?: OpenOptions,
): Promise<T> {
  const index = Index.open(path, options);
  try {
    return await work(index);
  } catch (error) {
    index.discardIfUnused();
    throw error;
  } finally {
    index.close();
  }
}
