// Text for a terminal: colour only where it is wanted, and no control character that a document could smuggle in.

// C0 and C1 controls, and the marks that reorder or break a line.
const CONTROLS = /[^\x20-\x7e\xa0-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** `text` as one harmless line: white space controls become spaces, and others a replacement mark. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => (/\s/.test(control) ? " " : "\ufffd"));
}

export function wantsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

const STYLES = { bold: "1", dim: "2", match: "1;33", id: "36" } as const;

/** Styles text for standard output. */
export function paint(style: keyof typeof STYLES, text: string): string {
  return wantsColour(process.stdout) ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** Makes `text` a hyperlink where a terminal is likely to show one, or at least to ignore the codes. */
export function hyperlink(text: string, url: string | undefined): string {
  if (url === undefined || !URL.canParse(url) || !wantsColour(process.stdout) || process.env.TERM === "linux")
    return text;
  // The parser leaves no control character unescaped.
  return `\x1b]8;;${new URL(url).href.replaceAll(" ", "%20")}\x1b\\${text}\x1b]8;;\x1b\\`;
}

/** Like `printable`, with each run of white space as one space. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " "));
}
