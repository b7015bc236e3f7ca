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
  if (file) rewrite(name, file, () => markdown);
}

/** Puts one row, given by its columns' names, into a table of `file`. It replaces the row that has its first cell. */
export function publishRow(name, row, file) {
  rewrite(name, file, (old) => {
    const lines = old.split("\n").slice(2);
    const rows = [...lines.map((line) => line.slice(2, -2).split(" | ")), Object.values(row)];
    return table(Object.keys(row), [...new Map(rows.map((cells) => [cells[0], cells])).values()]);
  });
}

function rewrite(name, file, change) {
  const [opening, closing] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const text = readFileSync(file, "utf8");
  const [from, to] = [text.indexOf(opening) + opening.length, text.indexOf(closing)];
  if (text.includes(opening) && to >= from) {
    writeFileSync(file, `${text.slice(0, from)}\n\n${change(text.slice(from, to).trim())}\n\n${text.slice(to)}`);
  } else console.error(`${file} has no ${opening} followed by ${closing}, so it is left as it is.`);
}
