// The figures of a corpus that would change someone's choice, as one row of each of the manual's tables.
import { figure, megabytes, publishRow } from "./tables.mjs";

const KINDS = { any: "any word", all: "all words", phrase: "phrase", snippets: "any word, with snippets" };

export function publishSummary({ name, textBytes, engines, compressors, coldStarts }, file) {
  const { foreword, fts5, lucene } = engines;
  const share = (result) => (result ? `${((100 * result.bytes) / textBytes).toFixed(1)}%` : "");
  const each = (of, among = [foreword, fts5]) => among.map((engine) => (engine ? of(engine) : "-")).join(" / ");
  const searchPeak = ({ queries }) => Math.max(...Object.values(queries.content).map(({ peakBytes }) => peakBytes));
  const sizes = {
    corpus: name,
    "text, MB": figure(textBytes / 1e6),
    Foreword: share(foreword),
    "gzip -9": share(compressors.gzip),
    "bzip2 -9": share(compressors.bzip2),
    Lucene: share(lucene),
    FTS5: share(fts5),
  };
  const costs = {
    "Foreword / FTS5": name,
    "build, s": each(({ ms }) => figure(ms / 1000)),
    "build peak, MB": each(({ peakBytes }) => megabytes(peakBytes)),
    "search peak, MB": each((engine) => megabytes(searchPeak(engine))),
    "first query, ms": each(({ queries }) => figure(queries.content.any.firstMs)),
  };
  const times = { "median ms: Foreword / FTS5 / Lucene": name };
  for (const [kind, label] of Object.entries(KINDS)) {
    times[label] = each(({ queries }) => figure(queries.content[kind].median), [foreword, fts5, lucene]);
  }
  for (const [table, row] of Object.entries({ sizes, costs, times })) publishRow(table, row, file);
  if (!engines.other) return;
  const { nodeMs, searchMs, otherMs } = coldStarts;
  const firstAnswer = {
    "median ms": name,
    "`node -e 0`": figure(nodeMs),
    Foreword: figure(searchMs),
    [engines.other.name]: figure(otherMs),
    ratio: (searchMs / otherMs).toFixed(2),
  };
  publishRow("first-answer", firstAnswer, file);
}
