// The .gitignore files that bear on a folder, by Git's rules: the nearest file that has an opinion decides.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { markedEncoding } from "../encoding/sniff.js";
import { repositoryRuleFiles } from "./git.js";

const SETTINGS = { ignorecase: false, allowRelativePaths: true };

interface Layer {
  rules: Ignore;
  /** The way from the rules' own folder down to this one: empty, or ending in a slash. */
  prefix: string;
}

function readRules(path: string): Layer[] {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
    const bytes = readFileSync(path);
    const text = bytes.toString(markedEncoding(bytes) === "utf-16le" ? "utf16le" : "utf8");
    return [{ rules: ignore(SETTINGS).add(text.replace(/^\ufeff/, "")), prefix: "" }];
  } catch {
    // Git too goes on without rules that it cannot read.
    return [];
  }
}

export class IgnoreRules {
  private constructor(private readonly layers: Layer[]) {}

  /** The rules inside `folder`, a real path. Those of the folders above count as far up as its repository's top. */
  static at(folder: string): IgnoreRules {
    const below: string[] = [];
    let top = folder;
    for (; !existsSync(join(top, ".git")); top = dirname(top)) {
      if (dirname(top) === top) return new IgnoreRules(readRules(join(folder, ".gitignore")));
      below.unshift(top);
    }
    const outermost = new IgnoreRules([join(top, ".gitignore"), ...repositoryRuleFiles(top)].flatMap(readRules));
    return below.reduce((rules, path) => rules.inside(basename(path), path), outermost);
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.layers) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  inside(name: string, path: string): IgnoreRules {
    // The rules of one repository do not reach into another.
    if (existsSync(join(path, ".git"))) return IgnoreRules.at(path);
    const inherited = this.layers.map(({ rules, prefix }) => {
      const inner = `${prefix}${name}/`;
      if (!rules.ignores(inner)) return { rules, prefix: inner };
      // The user named this folder, or a nearer rule let it in. The old rule must not hide all that it holds.
      const exception = `!/${inner.replace(/[\\*?[\]]/g, "\\$&")}`;
      return { rules: ignore(SETTINGS).add(rules).add(exception), prefix: inner };
    });
    return new IgnoreRules([...readRules(join(path, ".gitignore")), ...inherited]);
  }
}
