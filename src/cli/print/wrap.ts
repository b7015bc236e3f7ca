// Breaks lines at words, where a terminal would break them at its edge.

// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds the codes that `paint` and `hyperlink` write.
const STYLE = /\x1b\[[\d;]*m|\x1b\]8;;[^\x1b]*\x1b\\/g;
/** Each of these takes one column: Latin, Greek and Cyrillic letters, and common punctuation. */
const NARROW = /^[\x20-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027]*$/;
const PIECE = new RegExp(`${STYLE.source}|.\\p{M}*`, "gsu");

/** A pipe has no width, and its reader may want each snippet on one line. */
export async function wrapForTerminal(lines: string[], indent: string): Promise<string[]> {
  const columns = process.stdout.isTTY && (process.stdout.columns || Number(process.env.COLUMNS));
  return columns ? wrap(lines, columns, indent) : lines;
}

/** Each line keeps its place, and what does not fit follows it after `indent`. */
export async function wrap(lines: string[], columns: number, indent: string): Promise<string[]> {
  // The library takes longer to load than a search takes.
  const isNarrow = lines.every((line) => NARROW.test(line.replace(STYLE, "")));
  const measure = isNarrow ? (text: string) => text.length : (await import("string-width")).default;
  const widthOf = (text: string): number => measure(text.replace(STYLE, ""));

  return lines.flatMap((line) => {
    const wrapped = [""];
    let used = 0;
    const add = (spaces: string, text: string, width: number): void => {
      if (used > indent.length && used + spaces.length + width > columns) {
        wrapped.push(indent + text);
        used = indent.length + width;
      } else {
        wrapped[wrapped.length - 1] += spaces + text;
        used += spaces.length + width;
      }
    };
    for (const [, spaces, word] of line.matchAll(/( *)([^ ]+)/g)) {
      // A word that no line can hold, or text in a script without spaces, is broken between characters.
      const pieces = widthOf(word) > columns - indent.length ? (word.match(PIECE) ?? []) : [word];
      for (const [at, piece] of pieces.entries()) add(at === 0 ? spaces : "", piece, widthOf(piece));
    }
    return wrapped;
  });
}
