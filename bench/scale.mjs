// How Foreword's time and memory grow with the text: one copy of a corpus against several, which are streamed.
import { basename, join } from "node:path";
import { readCorpus } from "./corpus.mjs";
import { note, ROOT, trial } from "./processes.mjs";
import { drawQueries } from "./queries.mjs";
import { KINDS } from "./report.mjs";
import { figure, megabytes, table } from "./tables.mjs";

export function measureScale(corpus, folder, options) {
  const name = `${basename(corpus, ".jsonl")} times ${options.copies}`;
  let textBytes = 0;
  for (const { text } of readCorpus(corpus)) textBytes += Buffer.byteLength(text);
  const { content } = drawQueries(corpus, textBytes, options);
  const task = { engine: "foreword", checkout: ROOT, path: join(folder, "foreword") };
  const sizes = [1, options.copies].map((copies) => {
    note(`${name}: ${megabytes(copies * textBytes)} MB`);
    const build = trial({ ...task, corpus, copies });
    const queries = Object.keys(KINDS).map((kind) => [kind, trial({ ...task, kind, ...content })]);
    return { copies, textBytes: copies * textBytes, build, queries: Object.fromEntries(queries) };
  });
  return { name, sizes };
}

export function formatScale({ sizes }) {
  const searchPeak = ({ queries }) => Math.max(...Object.values(queries).map(({ peakBytes }) => peakBytes));
  const rows = [
    ["text, MB", ({ textBytes }) => textBytes / 1e6],
    ["index, MB", ({ build }) => build.bytes / 1e6],
    ["build, s of CPU", ({ build }) => build.cpuMs / 1000],
    ["build peak, MB", ({ build }) => build.peakBytes / 1e6],
    ...Object.entries(KINDS).map(([kind, label]) => [`${label}, ms of CPU`, ({ queries }) => queries[kind].cpuMs]),
    ["search peak, MB", (size) => searchPeak(size) / 1e6],
  ];
  return table(
    ["", "one copy", `${sizes[1].copies} copies`, "ratio"],
    rows.map(([label, of]) => [label, ...sizes.map(of).map(figure), (of(sizes[1]) / of(sizes[0])).toFixed(1)]),
  );
}
