// Finds the files of dist/ that are not imported: threads' modules and the web page. The build moves modules between
// files, so no other module may rely on its own URL.
import { existsSync } from "node:fs";

/** `path` is from the top of dist/, which is laid out like src/. This module lies one folder down in both. */
export function builtFile(path: string): URL {
  return new URL(`../${path}`, import.meta.url);
}

/** False in an application's bundle, which as CommonJS does not even have a URL. */
export function hasBuiltFile(path: string): boolean {
  return import.meta.url?.startsWith("file:") === true && existsSync(builtFile(path));
}
