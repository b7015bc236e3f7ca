import { isAbsolute, relative, sep } from "node:path";
import type { Metadata } from "../base/document.js";
import { asOrigin, type Origin, toStored } from "../ingest/origin/origin.js";

/** What links, sections, pages and filters read. A key that is not listed, or not yet invented, stays private. */
const PUBLIC_KEYS = ["kind", "type", "pages", "body", "outline", "siteAt", "depth", "file", "first", "sheet"] as const;

/** An origin without the facts of this computer. `folder` is the real path of the folder that is being published. */
export function publicOrigin(stored: Metadata, folder: string): Metadata {
  const origin = asOrigin(stored) as Origin;
  const { root, time, base } = origin;
  return toStored({
    ...Object.fromEntries(PUBLIC_KEYS.map((key) => [key, origin[key]])),
    // That there is a root tells a file from a pipe.
    root: root === undefined ? undefined : "",
    // Format 1 has only `time`.
    modified: origin.modified ?? (time === undefined ? undefined : Math.floor(time / 1000)),
    base: base !== undefined && !/^file:/i.test(base) ? base : wayUp(folder, root),
  });
}

/** The relative URL of a root that holds the published folder. Such a root is a site, and is served with it. */
function wayUp(folder: string, root: string | undefined): string | undefined {
  if (root === undefined || !isAbsolute(root)) return undefined;
  const steps = relative(folder, root).split(sep);
  if (steps[0] === "") return "./";
  return steps.every((step) => step === "..") ? "../".repeat(steps.length) : undefined;
}
