// Whole numbers as messages show them.

export function formatNumber(value: number): string {
  // Without Intl, which takes longer to start than a search does.
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 file", "2,000 files". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}
