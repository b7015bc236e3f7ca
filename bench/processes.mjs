// Measurements of whole processes: the compressors, and Foreword's command from a cold start.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const cli = join(root, JSON.parse(readFileSync(join(root, "package.json"), "utf8")).bin.foreword);

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Milliseconds, with standard output going to the file `output`, or undefined if the program is not installed. */
function timeProcess(program, args, output) {
  const file = openSync(output, "w");
  const start = performance.now();
  const { status, error, stderr } = spawnSync(program, args, { stdio: ["ignore", file, "pipe"] });
  const ms = performance.now() - start;
  closeSync(file);
  if (error?.code === "ENOENT") return undefined;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return ms;
}

const repeat = (times, measure) => median(Array.from({ length: times }, measure));

export function measureCompressor(program, textPath, repeats) {
  const packed = `${textPath}.${program}`;
  const ms = timeProcess(program, [program === "xz" ? "-6" : "-9", "-c", textPath], packed);
  if (ms === undefined) return undefined;
  const decodeMs = repeat(repeats, () => timeProcess(program, ["-dc", packed], `${textPath}.out`));
  return { ms, bytes: statSync(packed).size, decodeMs };
}

export function measureCommands(index, { content, rareWords, ids }, repeats) {
  const node = (...args) => timeProcess(process.execPath, args, `${index}.out`);
  // Taking turns spreads any drift of the machine over all four.
  const rounds = rareWords.map((word, at) => ({
    nodeMs: node("-e", "0"),
    searchMs: node(cli, "search", index, ...content.timed[at % content.timed.length]),
    rareMs: node(cli, "search", index, word),
    getMs: node(cli, "get", index, "--", ids[at]),
  }));
  const medians = Object.keys(rounds[0]).map((name) => [name, median(rounds.map((round) => round[name]))]);
  return { ...Object.fromEntries(medians), exportMs: repeat(repeats, () => node(cli, "export", index)) };
}
