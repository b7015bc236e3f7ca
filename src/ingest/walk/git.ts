// Where a Git repository keeps the ignore rules that are not in .gitignore files.
import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

const GIT_WAIT_MS = 5000;

function firstLine(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path, "utf8").split(/\r?\n/, 1)[0] : undefined;
  } catch {
    return undefined;
  }
}

/** In a worktree or a submodule, .git is a file that names the real folder, which may in turn name a shared one. */
function commonFolder(top: string): string {
  const own = resolve(top, firstLine(join(top, ".git"))?.replace(/^gitdir: /, "") ?? ".git");
  return resolve(own, firstLine(join(own, "commondir")) ?? ".");
}

/** Only Git can read its settings, with their includes and conditions. Without it, the default place counts. */
function excludesFile(top: string): string {
  const command = ["-C", top, "config", "--path", "--get", "core.excludesFile"];
  const { status, stdout } = spawnSync("git", command, { encoding: "utf8", timeout: GIT_WAIT_MS, windowsHide: true });
  if (status === 0) return resolve(top, stdout.replace(/\r?\n$/, ""));
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git/ignore");
}

/** `top` holds .git. The first file overrules the second. */
export function repositoryRuleFiles(top: string): string[] {
  return [join(commonFolder(top), "info/exclude"), excludesFile(top)];
}
