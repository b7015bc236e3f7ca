// A corpus's results as Markdown tables.
import { figure, megabytes, table } from "./tables.mjs";

export const ENGINE_NAMES = { foreword: "Foreword", fts5: "FTS5", lucene: "Lucene", minisearch: "MiniSearch" };
export const COMPRESSOR_NAMES = { gzip: "gzip -9", bzip2: "bzip2 -9", xz: "xz -6" };
export const KINDS = {
  any: "any word, ids",
  all: "all words, ids",
  snippets: "any word, snippets",
  phrase: "phrase, ids",
};

const NAMES = { ...ENGINE_NAMES, ...COMPRESSOR_NAMES };

const seconds = (ms) => figure(ms / 1000);
const ratio = (own, other) => (own / other).toFixed(2);
const cell = (value, format) => (value === undefined ? "" : format(value));

function sizeTable({ textBytes, engines, compressors }) {
  const rows = Object.entries({ ...engines, ...compressors }).map(([name, result]) => {
    const peaks = Object.values(result.queries ?? {}).flatMap((set) => Object.values(set).map((run) => run.peakBytes));
    return [
      NAMES[name] ?? result.name,
      `${((100 * result.bytes) / textBytes).toFixed(1)}%`,
      seconds(result.ms),
      cell(result.exportMs, seconds),
      cell(result.peakBytes, megabytes),
      peaks.length > 0 ? megabytes(Math.max(...peaks)) : "",
      cell(result.queries?.content.any.firstMs, figure),
    ];
  });
  const header = ["size", "build, s", "decode all, s", "build peak, MB", "search peak, MB", "first query, ms"];
  return table(["", ...header], rows);
}

function ratioLine({ engines: { foreword, fts5, other }, compressors: { bzip2 } }) {
  const sentence = (work, measure, peers) => {
    const ratios = Object.entries(peers)
      .filter(([, peer]) => peer)
      .map(([name, peer]) => `${ratio(foreword[measure], peer[measure])} times as long as ${name}`);
    return ratios.length > 0 ? [`${work} takes ${ratios.join(" and ")}.`] : [];
  };
  return [
    ...sentence("Building", "ms", { FTS5: fts5, [other?.name]: other }),
    ...sentence("Decoding", "exportMs", { bzip2, [other?.name]: other }),
  ].join("\n");
}

function queryTable({ engines }) {
  const names = Object.keys(engines).filter((name) => engines[name].queries);
  const compared = engines.fts5 ? ["Foreword ÷ FTS5: mean / median"] : [];
  const rows = ["content", "common"].flatMap((set) =>
    Object.entries(KINDS).map(([kind, label]) => {
      const of = (engine) => engines[engine].queries[set][kind];
      return [
        set === "common" ? `${label}, with common words` : label,
        ...names.map((name) => cell(of(name), ({ mean, median, p99 }) => [mean, median, p99].map(figure).join(" / "))),
        ...compared.map(() => ["mean", "median"].map((by) => ratio(of("foreword")[by], of("fts5")[by])).join(" / ")),
      ];
    }),
  );
  return table(["ms: mean / median / 99th percentile", ...names.map((name) => NAMES[name]), ...compared], rows);
}

function hardTable({ hard, engines }) {
  if (hard.length === 0) return "";
  const rows = hard.map(({ args, foreword, other }) => [
    `\`${args.join(" ")}\``,
    seconds(foreword.ms),
    ...(other ? [seconds(other.ms), ratio(foreword.ms, other.ms)] : []),
  ]);
  return table(
    ["`foreword search` in a new process, s", "Foreword", ...(engines.other ? [engines.other.name, "ratio"] : [])],
    rows,
  );
}

function coldLine({ engines, coldStarts: { nodeMs, searchMs, otherMs, rareMs, getMs } }) {
  const times = `\`search\` takes ${figure(searchMs)} ms, a rare word ${figure(rareMs)} ms and \`get\` ${figure(getMs)} ms`;
  const against = otherMs ? ` That search takes ${ratio(searchMs, otherMs)} of the time of ${engines.other.name}.` : "";
  return `In a new process ${times}. \`node -e 0\` takes ${figure(nodeMs)} ms.${against}`;
}

export function formatResult(result) {
  const { name, documents, textBytes } = result;
  const heading = `### ${name}: ${documents.toLocaleString("en")} documents, ${(textBytes / 1e6).toFixed(1)} MB`;
  const sections = [sizeTable, ratioLine, queryTable, hardTable, coldLine].map((format) => format(result));
  return [heading, ...sections].filter(Boolean).join("\n\n");
}
