// Figures as Markdown, and their place in a document.
import { readFileSync, writeFileSync } from "node:fs";

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3));
export const megabytes = (bytes) => (bytes / 1e6).toFixed(0);

export function table(header, rows) {
  const alignments = header.map((_, column) => (column === 0 ? "---" : "--:"));
  return [header, alignments, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Prints `markdown`. With `file`, it also replaces what stands there between `<!-- name -->` and `<!-- /name -->`. */
export function publish(name, markdown, file) {
  console.log(`${markdown}\n`);
  if (!file) return;
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const text = readFileSync(file, "utf8");
  const [from, to] = [text.indexOf(opening), text.indexOf(closing)];
  if (from < 0 || to < from) console.error(`${file} has no ${opening} followed by ${closing}, so it is left as it is.`);
  else writeFileSync(file, `${text.slice(0, from)}${opening}\n\n${markdown}\n\n${text.slice(to)}`);
}
