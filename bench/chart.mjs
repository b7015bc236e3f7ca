// Draws the headline results as one SVG: a row for each corpus, a panel for each measure.
import { COMPRESSOR_NAMES, ENGINE_NAMES } from "./report.mjs";

const PANEL_WIDTH = 290;
const LABEL_WIDTH = 72;
const BAR_WIDTH = 155;
const BAR_STEP = 19;
const ROW_HEIGHT = 3 * BAR_STEP + 20;
const LEFT = 64;
const TOP = 46;
const COLOURS = { Foreword: "#0b7285", FTS5: "#adb5bd", "gzip -9": "#e8a33d" };

const engineBars = (result, of) =>
  ["foreword", "fts5"]
    .filter((name) => result.engines[name])
    .map((name) => [ENGINE_NAMES[name], of(result.engines[name])]);

const queryPanel = (title, kind) => ({
  title,
  bars: (result) => engineBars(result, ({ queries }) => queries.content[kind].mean),
  label: (ms) => `${ms.toPrecision(2)} ms`,
});

const PANELS = [
  {
    title: "File size, as a share of the text",
    bars: (result) => {
      const { gzip } = result.compressors;
      const sizes = [
        ...engineBars(result, ({ bytes }) => bytes),
        ...(gzip ? [[COMPRESSOR_NAMES.gzip, gzip.bytes]] : []),
      ];
      return sizes.map(([name, bytes]) => [name, (100 * bytes) / result.textBytes]);
    },
    label: (percent) => `${percent.toFixed(1)}%`,
  },
  queryPanel("Top 10 for any word, with snippets", "snippets"),
  queryPanel("Top 10 for a phrase", "phrase"),
];

function text(x, y, content, attributes = "") {
  const escaped = content.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

function panel({ title, bars, label }, left, results) {
  const largest = Math.max(...results.flatMap(bars).map(([, value]) => value));
  const rows = results.flatMap((result, row) =>
    bars(result).flatMap(([name, value], at) => {
      const y = TOP + row * ROW_HEIGHT + at * BAR_STEP;
      const width = Math.round((BAR_WIDTH * value) / largest);
      return [
        text(left + LABEL_WIDTH - 6, y + 12, name, 'text-anchor="end"'),
        `<rect x="${left + LABEL_WIDTH}" y="${y}" width="${width}" height="15" rx="2" fill="${COLOURS[name]}"/>`,
        text(left + LABEL_WIDTH + width + 5, y + 12, label(value)),
      ];
    }),
  );
  return [text(left + 8, 26, title, 'font-weight="bold"'), ...rows];
}

export function formatChart(results) {
  const size = `width="${LEFT + PANELS.length * PANEL_WIDTH}" height="${TOP + results.length * ROW_HEIGHT}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#212529">`,
    `<rect ${size} rx="6" fill="#fff"/>`,
    ...results.map(({ name }, row) => text(14, TOP + row * ROW_HEIGHT + 12, name, 'font-weight="bold"')),
    ...PANELS.flatMap((each, at) => panel(each, LEFT + at * PANEL_WIDTH, results)),
    "</svg>\n",
  ].join("\n");
}
