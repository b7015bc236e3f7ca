// A corpus's results as Markdown tables.
export const ENGINE_NAMES = { foreword: "Foreword", fts5: "FTS5", minisearch: "MiniSearch" };
export const COMPRESSOR_NAMES = { gzip: "gzip -9", bzip2: "bzip2 -9", xz: "xz -6" };
export const KINDS = {
  any: "any word, ids",
  all: "all words, ids",
  snippets: "any word, snippets",
  phrase: "phrase, ids",
};

const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3));
const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

function table(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

function sizeTable({ textBytes, engines, compressors, commands }) {
  const start = (name, { bytes, ms }) => [name, `${((100 * bytes) / textBytes).toFixed(1)}%`, figure(ms / 1000)];
  const engineRows = Object.entries(engines).map(([engine, { build, queries }]) => {
    const searching = Math.max(
      ...Object.values(queries).flatMap((set) => Object.values(set).map((kind) => kind.peakBytes)),
    );
    const decode = engine === "foreword" ? figure(commands.exportMs / 1000) : "";
    const first = figure(queries.content.any.firstMs);
    return [...start(ENGINE_NAMES[engine], build), decode, megabytes(build.peakBytes), megabytes(searching), first];
  });
  const compressorRows = Object.entries(compressors).map(([name, result]) => [
    ...start(COMPRESSOR_NAMES[name], result),
    ...[figure(result.decodeMs / 1000), "", "", ""],
  ]);
  const header = [
    "",
    "size",
    "build, s",
    "decode all, s",
    "build peak, MB",
    "search peak, MB",
    "open and first query, ms",
  ];
  return table(header, [...engineRows, ...compressorRows]);
}

function queryTable({ engines }) {
  const names = Object.keys(engines);
  const compared = engines.foreword && engines.fts5;
  const rows = ["content", "common"].flatMap((set) =>
    Object.entries(KINDS).map(([kind, label]) => {
      const of = (engine) => engines[engine].queries[set][kind];
      const cells = names
        .map(of)
        .map((times) => (times ? [times.mean, times.median, times.p99].map(figure).join(" / ") : ""));
      const ratio = compared ? [(of("foreword").mean / of("fts5").mean).toFixed(2)] : [];
      return [set === "common" ? `${label}, with common words` : label, ...cells, ...ratio];
    }),
  );
  const header = names.map((engine) => ENGINE_NAMES[engine]);
  return table(["ms: mean / median / 99th percentile", ...header, ...(compared ? ["ratio to FTS5"] : [])], rows);
}

function coldLine({ commands: { nodeMs, searchMs, rareMs, getMs } }) {
  const search = `\`search\` ${figure(searchMs)} ms (${(searchMs / nodeMs).toFixed(1)} times \`node -e 0\`)`;
  return `From a cold process: ${search}, a rare word ${figure(rareMs)} ms, \`get\` ${figure(getMs)} ms.`;
}

export function formatResult(result) {
  const { name, documents, textBytes, commands } = result;
  const heading = `### ${name}: ${documents.toLocaleString("en")} documents, ${(textBytes / 1e6).toFixed(1)} MB`;
  return `${[heading, sizeTable(result), queryTable(result), ...(commands ? [coldLine(result)] : [])].join("\n\n")}\n`;
}
