// Runs LuceneTrial.java, which does for Lucene what trial.mjs does for the other engines.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { note } from "../processes.mjs";

/** Where Debian's liblucene8-java puts them. */
const JAR_FOLDER = process.env.LUCENE_JARS ?? "/usr/share/java";
const JARS = /^lucene-(core|analyzers-common|highlighter|memory|queries)-8[.\d]*\.jar$/;

/** A function that runs one task, or undefined if Lucene or a JDK is missing. `text` is from `writeBareText`. */
export function luceneTrials(folder, text) {
  const jars = (existsSync(JAR_FOLDER) ? readdirSync(JAR_FOLDER) : []).filter((name) => JARS.test(name));
  if (jars.length === 0 || spawnSync("javac", ["-version"]).error) {
    note("Lucene is left out. It needs liblucene8-java and a JDK.");
    return undefined;
  }
  const classPath = [folder, ...jars.map((name) => join(JAR_FOLDER, name))].join(delimiter);
  execFileSync("javac", ["-cp", classPath, "-d", folder, join(import.meta.dirname, "LuceneTrial.java")]);
  const run = (args, input) =>
    JSON.parse(execFileSync("java", ["-cp", classPath, "LuceneTrial", ...args], { encoding: "utf8", input }));

  return ({ path, kind, warmUp, timed }) => {
    if (kind) {
      const lines = [...warmUp, ...timed].map((words) => `${words.join(" ")}\n`);
      return run([kind, path, String(warmUp.length)], lines.join(""));
    }
    rmSync(path, { recursive: true, force: true });
    const outcome = run(["build", path, text.textPath, text.listPath]);
    return { ...outcome, bytes: readdirSync(path).reduce((sum, name) => sum + statSync(join(path, name)).size, 0) };
  };
}
