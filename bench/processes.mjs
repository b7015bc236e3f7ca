// Measurements of whole processes: trials, the compressors, and Foreword's command from a cold start.
import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { median } from "./tables.mjs";

export const ROOT = join(import.meta.dirname, "..");

export function note(message) {
  process.stderr.write(`${message}\n`);
}

export function runScript(name, args, input) {
  const options = { encoding: "utf8", input, maxBuffer: 1 << 28 };
  return execFileSync(process.execPath, [join(import.meta.dirname, name), ...args], options);
}

export function trial(task) {
  return JSON.parse(runScript("trial.mjs", [], JSON.stringify(task)));
}

/** Standard output goes to the file `output`. Undefined if the program is not installed. */
function timeProcess(program, args, output) {
  const file = openSync(output, "w");
  const start = performance.now();
  const { status, error, stderr } = spawnSync(program, args, { stdio: ["ignore", file, "pipe"] });
  const ms = performance.now() - start;
  closeSync(file);
  if (error?.code === "ENOENT") return undefined;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return { ms, bytes: statSync(output).size };
}

/** The output is removed at once, so that no later run waits for it to reach the disk. */
function timeAndDiscard(program, args, output) {
  const outcome = timeProcess(program, args, output);
  rmSync(output);
  return outcome;
}

export const manifestOf = (checkout) => JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));

export function timeCommand(checkout, args, folder) {
  const { bin } = manifestOf(checkout);
  return timeAndDiscard(process.execPath, [join(checkout, bin.foreword), ...args], join(folder, "output"));
}

export function measureCompressor(program, textPath, repeats) {
  const packed = `${textPath}.${program}`;
  const packing = timeProcess(program, [program === "xz" ? "-6" : "-9", "-c", textPath], packed);
  const decode = () => timeAndDiscard(program, ["-dc", packed], `${textPath}.out`).ms;
  return packing && { ...packing, exportMs: median(Array.from({ length: repeats }, decode)) };
}

/** `other` is another checkout, whose search of its own index is timed too. */
export function measureColdStarts(index, { content, rareWords, ids }, folder, other) {
  const command = (verb, ...args) => timeCommand(ROOT, [verb, index, ...args], folder).ms;
  const wordsAt = (at) => content.timed[at % content.timed.length];
  // Taking turns spreads any drift of the machine over them all.
  const rounds = rareWords.map((word, at) => ({
    nodeMs: timeAndDiscard(process.execPath, ["-e", "0"], join(folder, "output")).ms,
    searchMs: command("search", ...wordsAt(at)),
    ...(other && { otherMs: timeCommand(other, ["search", join(folder, "other"), ...wordsAt(at)], folder).ms }),
    rareMs: command("search", word),
    getMs: command("get", "--", ids[at]),
  }));
  return Object.fromEntries(Object.keys(rounds[0]).map((name) => [name, median(rounds.map((round) => round[name]))]));
}
