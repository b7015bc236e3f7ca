// Finds what the index holds of files that are no longer in a folder.
import { counted } from "../../base/format-number.js";
import type { AddFilesOptions } from "../common/options.js";
import { placeOf } from "../origin/origin.js";
import { isWithin, type Root } from "../walk/root.js";
import { type Catalog, comesFrom, type Version } from "./catalog.js";
import type { Report } from "./report.js";

/** A file is gone only if the walk saw neither it nor a folder around it that was passed over. */
export function goneVersions(catalog: Catalog, root: Root, options: AddFilesOptions, report: Report): Version[] {
  const isWatching = options.onFolder !== undefined;
  if (isWatching && seemsUnmounted(catalog, root)) {
    const advice = "Its documents are kept; index it once with --prune and without --watch to remove them.";
    report.warn("folder", `${root.label} is empty, and is not the folder that was indexed. ${advice}`);
    return [];
  }
  const seen = new Set(root.files.map((file) => file.id));
  const passedOver = new Set(root.skipped.flatMap(({ id, lastingId = id }) => [id, lastingId]));
  const isPassedOver = (id: string): boolean =>
    passedOver.has(id) || (id.includes("/") && isPassedOver(id.slice(0, id.lastIndexOf("/"))));
  const gone: Version[] = [];
  const strangers = new Map<string, number>();
  for (const [file, versions] of catalog.versions) {
    if (!isWithin(file, root.name as string)) continue;
    for (const version of versions) {
      if (!options.replace && !comesFrom(version.origin, root)) {
        strangers.set(placeOf(version.origin), (strangers.get(placeOf(version.origin)) ?? 0) + version.count);
      } else if (!seen.has(file) && !isPassedOver(file)) {
        gone.push(version);
      }
    }
  }
  for (const [place, count] of strangers) {
    const message = `${counted(count, "document")} under the name ${root.name} came from ${place}, not from ${root.label}`;
    report.warn("folder", `${message}; only --replace lets this folder update or prune them.`);
  }
  return gone;
}

/** An empty folder stands where the indexed one was. */
function seemsUnmounted(catalog: Catalog, root: Root): boolean {
  if (root.files.length > 0) return false;
  const own = [...catalog.versions.values()].flat().filter(({ origin }) => comesFrom(origin, root));
  return own.length > 0 && !own.some(({ origin }) => origin.inode !== undefined && origin.inode === root.inode);
}
