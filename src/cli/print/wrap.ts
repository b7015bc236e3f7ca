// Breaks lines at words, where a terminal would break them at its edge.

// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds the codes that `paint` writes.
const STYLE = /\x1b\[[\d;]*m/g;
/** Each of these takes one column: Latin, Greek and Cyrillic letters, and common punctuation. */
const NARROW = /^[\x20-\xac\xae-\u02ff\u0370-\u0482\u2010-\u2027]*$/;
const PIECE = new RegExp(`${STYLE.source}|.\\p{M}*`, "gsu");

/** Each line keeps its place, and what does not fit follows it after `indent`. */
export async function wrap(lines: string[], columns: number, indent: string): Promise<string[]> {
  // The library takes longer to load than a search takes.
  const isNarrow = lines.every((line) => NARROW.test(line.replace(STYLE, "")));
  const widthOf = isNarrow ? (text: string) => text.replace(STYLE, "").length : (await import("string-width")).default;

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
