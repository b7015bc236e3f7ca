// Measurements as one page that has no script and fetches nothing.
import type { Measurement } from "../measurement.js";
import { differenceChart, sizeChart, speedChart } from "./bar-charts.js";
import { html, type Markup } from "./markup.js";
import { PAGE_STYLE } from "./page-style.js";
import { sweepChart } from "./sweep-chart.js";
import { groupBy, settingsText, type Table, tablesOf } from "./tables.js";

/** Every page starts so, which tells an earlier report from a file that must not be overwritten. */
export const PAGE_START = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="foreword measure">`;

const smallest = (rows: Measurement[]): Measurement =>
  rows.reduce((best, row) => (row.totalBits < best.totalBits ? row : best));

function section({ title, summary, notes, measurements, header, cells }: Table): Markup {
  const runs = groupBy(measurements, (row) => [row.coder, settingsText(row, row.sweep)]);
  const sweeps = runs.flatMap((rows) => (rows[0].sweep ? [sweepChart(rows, rows[0].sweep)] : []));
  const shown = runs.map(smallest);
  const charts = [sizeChart(shown), differenceChart(shown), speedChart(shown, "encode"), speedChart(shown, "decode")];
  const body = cells.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>\n`);
  return html`<section><h2>${title}</h2><p>${summary}</p>
${sweeps.length > 0 && html`<div class="charts">${sweeps}</div><p>The bars show each coder at its best setting.</p>`}
<div class="charts">${charts}</div>
<div class="scroll" tabindex="0"><table>
<thead><tr>${header.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div>
<p>${notes.join(" ")}</p></section>`;
}

export function toPage(measurements: Measurement[]): string {
  return html`${PAGE_START}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Huffman coders compared</title><style>${PAGE_STYLE}</style></head>
<body><h1>Huffman coders compared</h1>
<p>The <b>payload</b> is the codewords: the whole cost where the lexicon and its counts are stored anyway.
A stand-alone file adds a <b>header</b>: the <b>model</b> (counts or codeword lengths) and the <b>lexicon</b>
(the spellings of the symbols).</p>
${tablesOf(measurements).map(section)}
</body></html>
`.text;
}
