// What RTF's control words stand for.
import type { Gap } from "../extract.js";

/** The last three are read for what they say, and are no part of the text. */
export type Destination = "body" | "aside" | "title" | "nowhere" | "fonts" | "instruction" | "choices";

const all = (words: string, destination: Destination) => words.split(/\s+/).map((word) => [word, destination] as const);

/** A group that begins with \* goes nowhere, unless it is listed here. */
export const DESTINATIONS = new Map([
  ...all("title", "title"),
  ...all(
    "footnote annotation header headerl headerr headerf footer footerl footerr footerf shptxt dptxbxtext",
    "aside",
  ),
  ...all("fonttbl", "fonts"),
  ...all("fldinst", "instruction"),
  ...all("ffl", "choices"),
  ...all(
    `colortbl stylesheet info pict objdata listtext pntext nonshppict shprslt sp xe tc listtable listoverridetable
     revtbl filetbl upr mmathPict`,
    "nowhere",
  ),
]);
export const CHARACTERS = new Map(
  Object.entries({ emdash: "—", endash: "–", bullet: "•", lquote: "‘", rquote: "’", ldblquote: "“", rdblquote: "”" }),
);
export const SYMBOLS = new Map(Object.entries({ "~": "\xa0", _: "-", "-": "", "|": "", ":": "" }));
export const GAPS = new Map<string, Gap>([
  ["emspace", "space"],
  ["enspace", "space"],
  ["qmspace", "space"],
  // The parts of an equation.
  ...["mf", "mden", "md", "mnary", "mrad", "mfName", "mlim", "mmr", "mnor"].map((word) => [word, "space"] as const),
  ["tab", "cell"],
  ["cell", "cell"],
  ["nestcell", "cell"],
  ["line", "line"],
  ["row", "line"],
  ["nestrow", "line"],
]);
export const PARAGRAPH_ENDS = ["par", "page", "sect", "column"];
export const DOCUMENT_CODE_PAGES = new Map(Object.entries({ mac: 10000, pc: 437, pca: 850 }));
/** By a font's \fcharset. */
export const FONT_CODE_PAGES: Record<number, number | undefined> = {
  ...{ 0: 1252, 77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850 },
};
