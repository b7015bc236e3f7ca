// Bar charts made of plain elements, so that their labels stay readable at any width.
import type { Measurement } from "../measurement.js";
import { html, type Markup } from "./markup.js";
import { inBytes, settingsText, signed, speedText } from "./tables.js";

type Series = "payload" | "model" | "lexicon" | "whole" | "better" | "worse" | "encode" | "decode";

interface Bar {
  row: Measurement;
  marks: Markup[];
  value: string;
}

/** Widths and offsets are fractions of the track. */
function mark(series: Series, width: number, offset = 0): Markup {
  return html`<i class="${series}" style="left:${100 * offset}%;width:${100 * width}%"></i>`;
}

function rule(offset: number): Markup {
  return html`<i class="rule" style="left:${100 * offset}%"></i>`;
}

function chart(title: string, legend: [Series | "rule", string][], bars: Bar[]): Markup {
  const keys = legend.map(([series, name]) => html`<span><i class="${series}"></i>${name}</span>`);
  const lines = bars.map(
    ({ row, marks, value }) => html`
<span class="name">${row.coder} <small>${settingsText(row)}</small></span>
<span class="track">${marks}</span><span class="value">${value}</span>`,
  );
  return html`<figure><h3>${title}</h3><p class="legend">${keys}</p><div class="bars">${lines}</div></figure>`;
}

export function sizeChart(rows: Measurement[]): Markup {
  const entropyBits = rows[0].entropy * rows[0].symbols;
  const scale = Math.max(1, entropyBits, ...rows.map((row) => row.totalBits));
  const bars = rows.map((row) => ({
    row,
    marks: [
      mark(row.payloadVsStaticBits === undefined ? "whole" : "payload", row.payloadBits / scale),
      mark("model", row.modelBits / scale, row.payloadBits / scale),
      mark("lexicon", row.lexiconBits / scale, (row.payloadBits + row.modelBits) / scale),
      rule(entropyBits / scale),
    ],
    value: inBytes(row.totalBits),
  }));
  const parts = (["payload", "model", "lexicon"] as const).filter((part) => rows.some((row) => row[`${part}Bits`] > 0));
  const legend = parts.map((part): [Series, string] => [part, part]);
  if (rows.some((row) => row.payloadVsStaticBits === undefined)) legend.push(["whole", "whole file"]);
  return chart("Stand-alone size, in bytes", [...legend, ["rule", "entropy"]], bars);
}

/** A poor coder can lose fifty times what a good one gains. Bars stop at this multiple of the median difference. */
const LONGEST_BAR = 5;

export function differenceChart(all: Measurement[]): Markup | false {
  const rows = all.filter((row) => row.payloadVsStaticBits !== undefined);
  const percents = rows.map(({ payloadBits, payloadVsStaticBits: above = 0 }) =>
    payloadBits === above ? 0 : (100 * above) / (payloadBits - above),
  );
  const sizes = percents.map(Math.abs).filter(Boolean);
  if (sizes.length === 0) return false;
  const cap = LONGEST_BAR * sizes.sort((a, b) => a - b)[sizes.length >> 1];
  const lengths = percents.map((percent) => Math.max(-cap, Math.min(cap, percent)));
  const low = Math.min(0, ...lengths);
  const span = Math.max(0, ...lengths) - low;
  const bars = rows.map((row, at) => {
    const length = lengths[at];
    const bar = mark(length < 0 ? "better" : "worse", Math.abs(length) / span, (Math.min(length, 0) - low) / span);
    const cut = html`<i class="cut" style="left:${length < 0 ? 4 : 94}%"></i>`;
    const marks = length === percents[at] ? [bar, rule(-low / span)] : [bar, cut, rule(-low / span)];
    return { row, marks, value: `${signed(length, Math.abs(percents[at]).toFixed(2))}%` };
  });
  const cutOff = lengths.some((length, at) => length !== percents[at]) ? " (a gap marks a shortened bar)" : "";
  const legend: [Series, string][] = [
    ["better", "smaller"],
    ["worse", `larger${cutOff}`],
  ];
  return chart("Payload against static Huffman", legend, bars);
}

export function speedChart(all: Measurement[], direction: "encode" | "decode"): Markup | false {
  const speedOf = (row: Measurement): number => row[`${direction}MBps`] ?? 0;
  const rows = all.filter(speedOf);
  const scale = Math.max(...rows.map(speedOf));
  const bars = rows.map((row) => ({
    row,
    marks: [mark(direction, speedOf(row) / scale)],
    value: speedText(speedOf(row)),
  }));
  const title = `${direction === "encode" ? "Encoding" : "Decoding"} speed, in MB of input a second`;
  return rows.length > 0 && chart(title, [], bars);
}
