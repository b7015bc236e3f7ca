const UNITS = ["kB", "MB", "GB", "TB"];

export function formatNumber(value: number): string {
  return value.toLocaleString("en");
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes}\u00a0B`;
  const power = Math.floor(Math.log10(bytes) / 3);
  const scaled = bytes / 1000 ** power;
  return `${scaled.toFixed(scaled < 100 ? 1 : 0)}\u00a0${UNITS[power - 1]}`;
}

/** In the reader's own time zone. What is no date stays as it is. */
export function formatMoment(text: string): string {
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? text : date.toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });
}

export function percent(part: number, whole: number): string {
  return whole > 0 ? `${((100 * part) / whole).toFixed(1)}%` : "–";
}

/** Shortens runs of white space, and of one sign, such as the dots in a table of contents. */
export function squeeze(text: string): string {
  return text.replace(/\s+/g, " ").replace(/([-._=*#~·…─])(?: ?\1){7,}/g, "$1$1$1");
}

export function shorten(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…`;
}
