// One coder's size as one of its settings varies, on a logarithmic axis.

import { formatNumber } from "../../../base/format-number.js";
import type { Parameter } from "../../coders/common/coder.js";
import type { Measurement } from "../measurement.js";
import { html, type Markup } from "./markup.js";
import { LETTERS, settingsText } from "./tables.js";

const WIDTH = 480;
const HEIGHT = 270;
const PLOT = { left: 74, right: WIDTH - 22, top: 12, bottom: HEIGHT - 46 };
/** The least distance between two labels of the horizontal axis. */
const LABEL_ROOM = 42;

const AXIS_NAMES: Record<Parameter, string> = {
  blockSize: "symbols in a block",
  window: "symbols in the window",
  parts: "parts",
  remember: "blocks remembered",
};

/** About five round numbers that span [low, high]. */
function ticks(low: number, high: number): number[] {
  const rough = Math.max(1, (high - low) / 4);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(2, Math.ceil(high / step) - first + 1) }, (_, at) => (first + at) * step);
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 0 });

export function sweepChart(rows: Measurement[], parameter: Parameter): Markup {
  const [first] = rows;
  // Where the model's size moves with the setting, the payload alone would hide the trade-off.
  const withModel = rows.some((row) => row.modelBits !== first.modelBits);
  const staticBytes = (first.payloadBits - (first.payloadVsStaticBits ?? 0)) / 8;
  const points = rows
    .map((row) => ({
      setting: row[parameter] ?? 1,
      payload: row.payloadBits / 8,
      model: (row.payloadBits + row.modelBits) / 8,
    }))
    .sort((a, b) => a.setting - b.setting);
  const series = withModel ? (["model", "payload"] as const) : (["payload"] as const);
  const sizes = [staticBytes, ...series.flatMap((name) => points.map((point) => point[name]))];
  const levels = ticks(Math.min(...sizes), Math.max(...sizes));

  const [least, most] = [points[0], points[points.length - 1]].map((point) => Math.log(point.setting));
  const x = (setting: number): number =>
    PLOT.left + ((Math.log(setting) - least) / (most - least)) * (PLOT.right - PLOT.left);
  const y = (bytes: number): number =>
    PLOT.bottom - ((bytes - levels[0]) / (levels[levels.length - 1] - levels[0])) * (PLOT.bottom - PLOT.top);
  const across = (kind: string, bytes: number): Markup =>
    html`<path class="${kind}" d="M${PLOT.left} ${y(bytes)}H${PLOT.right}"/>`;

  const grid = levels.map(
    (level) =>
      html`${across("grid", level)}<text x="${PLOT.left - 8}" y="${y(level) + 4}" text-anchor="end">${level.toLocaleString("en-US")}</text>`,
  );
  let labelled = Number.NEGATIVE_INFINITY;
  const labels = points.map(({ setting }) => {
    if (x(setting) - labelled < LABEL_ROOM) return false;
    labelled = x(setting);
    const text = setting < 10_000 ? String(setting) : compact.format(setting);
    return html`<text x="${labelled}" y="${PLOT.bottom + 18}" text-anchor="middle">${text}</text>`;
  });
  const lines = series.map((name) => {
    const dots = points.map(({ setting, [name]: bytes }) => {
      const tip = `${LETTERS[parameter]}=${setting}: ${formatNumber(Math.ceil(bytes))} bytes`;
      return html`<circle cx="${x(setting)}" cy="${y(bytes)}" r="3.5"><title>${tip}</title></circle>`;
    });
    const path = points.map((point) => html`${x(point.setting)},${y(point[name])} `);
    return html`<g class="${name}"><polyline points="${path}"/>${dots}</g>`;
  });

  const axis = `${AXIS_NAMES[parameter]} (${LETTERS[parameter]})`;
  return html`<figure><h3>${first.coder} <small>${settingsText(first, parameter)}</small></h3>
<p class="legend"><span><i class="payload"></i>payload bytes</span>
${withModel && html`<span><i class="model"></i>with the model</span>`}
<span><i class="dashes"></i>payload of static</span></p>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Bytes of ${first.coder} against ${axis}">
${grid}${labels}${across("reference", staticBytes)}${lines}
<text x="${(PLOT.left + PLOT.right) / 2}" y="${HEIGHT - 6}" text-anchor="middle">${axis}</text></svg></figure>`;
}
