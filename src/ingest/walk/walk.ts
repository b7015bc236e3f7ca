// The files of a folder, in an order that is the same on every machine.
import { isUtf8 } from "node:buffer";
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, sep } from "node:path";
import picomatch from "picomatch";
import { fileError } from "../../base/errors.js";
import { isPauseDue, pause } from "../../base/threads.js";
import { isPublishedFile } from "../../whole-file/edition.js";
import type { AddFilesOptions } from "../common/options.js";
import type { SkipReason } from "../common/summary.js";
import { IgnoreRules } from "./ignore-rules.js";
import { holdsMessages, isBookkeeping, isMaildir, isTrashed, lastingId } from "./maildir.js";
import { type FoundFile, fileOnDisk, type Skip } from "./root.js";

const REPOSITORY_FOLDERS = new Set([".git", ".hg", ".svn"]);
/** Office hides a file called ~$name beside each document that is open. */
const HIDDEN_NAME = /^\.|^~\$.*\.(doc|xls|ppt)[xm]?$/i;

export interface Folder {
  id: string;
  label: string;
  /** Real, and in bytes, because a name need not be UTF-8. */
  path: Buffer;
}

/** As in .gitignore, a glob without a slash matches a name at any depth. Others match the path or the id. */
function matcher(globs: string[], rootId: string): (id: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/\/+$/, "")).filter((glob) => glob !== "");
  const anchored = patterns.map((glob) => (glob.includes("/") ? glob.replace(/^\.?\//, "") : `**/${glob}`));
  const matchesPath = picomatch(anchored, { dot: true });
  const matchesId = picomatch(
    patterns.filter((glob) => glob.startsWith(`${rootId}/`)),
    { dot: true },
  );
  return (id) => matchesPath(id.slice(rootId.length + 1)) || matchesId(id);
}

function contains(folder: Buffer, path: Buffer): boolean {
  const withSeparator = (bytes: Buffer) => join(bytes.toString("latin1"), sep);
  return withSeparator(path).startsWith(withSeparator(folder));
}

function statOf(path: Buffer): Stats | SkipReason {
  try {
    return statSync(path);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ELOOP" ? "loop" : "unreadable";
  }
}

export async function walk(
  root: Folder,
  options: AddFilesOptions,
  isIndex: (path: string, stats?: Stats) => boolean,
): Promise<{ files: FoundFile[]; skipped: Skip[] }> {
  const files: FoundFile[] = [];
  const skipped: Skip[] = [];
  const includes = options.include && matcher(options.include, root.id);
  const excludes = matcher(options.exclude ?? [], root.id);
  const followed = new Set<string>();

  /** Links are followed, but each folder is read once, and under its own name if it has one here. */
  function linkTrouble(target: Buffer, from: Buffer): SkipReason | undefined {
    if (contains(target, from) || contains(target, root.path)) return "loop";
    if (contains(root.path, target) || followed.has(target.toString("latin1"))) return "linked";
    return undefined;
  }

  async function visit(folder: Folder, rules: IgnoreRules | undefined, included: boolean): Promise<void> {
    const place = folder.path.toString();
    options.onFolder?.(place, (name) => !isIndex(join(place, name)) && !rules?.ignores(name, false));
    const names = readdirSync(folder.path, { encoding: "buffer" }).sort(Buffer.compare);
    const parent = {
      ...folder,
      names: names.map(String),
      isMaildir: isMaildir(place),
      holdsMessages: holdsMessages(place),
    };
    if (!contains(root.path, folder.path)) followed.add(folder.path.toString("latin1"));
    for (const bytes of names) {
      if (isPauseDue()) await pause();
      const name = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
      const [id, label] = [`${folder.id}/${name}`, join(folder.label, name)];
      const path = Buffer.from(join(folder.path.toString("latin1"), bytes.toString("latin1")), "latin1");
      const reason = await take({ id, label, path }, name, parent, rules, included || (includes?.(id) ?? true));
      if (reason === undefined) continue;
      const isMail = parent.isMaildir || parent.holdsMessages;
      skipped.push({ id, label, reason, lastingId: isMail ? lastingId(id) : undefined });
    }
  }

  async function take(
    entry: Folder,
    name: string,
    parent: Folder & { names: string[]; isMaildir: boolean; holdsMessages: boolean },
    rules: IgnoreRules | undefined,
    included: boolean,
  ): Promise<SkipReason | undefined> {
    const { id, label, path } = entry;
    // Not even listed as skipped, so that pruning removes it.
    if (parent.holdsMessages && isTrashed(name)) return undefined;
    // The folders of a Maildir are called .Sent, .Archive and so on.
    const isHidden = parent.isMaildir
      ? isBookkeeping(name) || (name.startsWith(".") && !isMaildir(path.toString()))
      : HIDDEN_NAME.test(name);
    if (REPOSITORY_FOLDERS.has(name) || (isHidden && !options.hidden)) return "hidden";
    if (excludes(id)) return "excluded";
    const stats = statOf(path);
    if (rules?.ignores(name, typeof stats !== "string" && stats.isDirectory())) return "ignored";
    if (typeof stats === "string") return stats;
    if (!stats.isDirectory()) {
      if (isIndex(path.toString(), stats) || isPublishedFile(name, parent.names)) return "index";
      if (!included) return "excluded";
      if (!stats.isFile()) return "special";
      // An edit under a file's other name sends its folder no event.
      if (stats.nlink > 1) options.onFolder?.(path.toString(), () => true);
      files.push({
        ...fileOnDisk(id, label, path, stats),
        lastingId: parent.holdsMessages ? lastingId(id) : undefined,
      });
      return undefined;
    }
    try {
      const real = realpathSync.native(path, { encoding: "buffer" });
      const trouble =
        !real.equals(path) || followed.has(real.toString("latin1")) ? linkTrouble(real, parent.path) : undefined;
      if (trouble === undefined) await visit({ id, label, path: real }, rules?.inside(name, real.toString()), included);
      return trouble;
    } catch {
      return "unreadable";
    }
  }

  try {
    await visit(root, options.ignore === false ? undefined : IgnoreRules.at(root.path.toString()), false);
  } catch (error) {
    throw fileError("read", root.label, error);
  }
  return { files, skipped };
}
