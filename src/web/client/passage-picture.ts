// One passage drawn by its cost: as shaded words, and as a bar for each word in turn.
import type { CodedSymbol, Passage } from "../responses.js";
import { type Child, element, withVariable } from "./dom.js";
import { figures } from "./figures.js";
import { formatNumber, plural, shorten } from "./format.js";

const SEPARATOR_WIDTH = 8;

export function passagePicture({ tokens, bits, patternBits }: Passage): Child[] {
  const words = tokens.filter(({ kind }) => kind === "word");
  const separatorBits = bits - patternBits - totalBits(words);
  const most = Math.max(1, ...words.map((word) => word.bits));
  const quarter = Math.ceil(words.length / 4);
  const mean = (some: CodedSymbol[]): string => (some.length > 0 ? (totalBits(some) / some.length).toFixed(1) : "–");
  const sum =
    `The order of ${plural(words.length, "word")} takes ${plural(totalBits(words), "bit")}, that of the separators ` +
    `${formatNumber(separatorBits)}, and saying which gaps hold a separator ${formatNumber(patternBits)}. ` +
    "The passage's postings come on top.";
  return [
    element("p.tokens", { dir: "auto" }, ...tokens.map((token) => tokenChip(token, most))),
    words.length > 1 && profile(words, most),
    figures(
      [mean(words.slice(0, quarter)), "bits a word, first quarter"],
      [mean(words.slice(-quarter)), "bits a word, last quarter"],
      [formatNumber(bits), "bits of order in all"],
    ),
    element("p.note", {}, sum),
  ];
}

function totalBits(tokens: CodedSymbol[]): number {
  return tokens.reduce((sum, { bits }) => sum + bits, 0);
}

/** Gives an element its bits, and their share of `most`, by which it is shaded. */
function costed(made: HTMLElement, bits: number, most: number): HTMLElement {
  made.dataset.bits = String(bits);
  return withVariable(made, "share", bits / most);
}

function tokenChip({ text, kind, bits }: CodedSymbol, most: number): Child {
  if (kind === "space") return text;
  const face = kind === "word" ? text : shorten(visibleForm(text), SEPARATOR_WIDTH);
  return costed(element(`span.${kind}`, {}, element("span.face", {}, face)), bits, most);
}

function visibleForm(separator: string): string {
  const oneLine = separator.replace(/\r\n?|\n/g, "↵").replace(/\s+/g, " ");
  return oneLine.trim() || "␣";
}

function profile(words: CodedSymbol[], most: number): HTMLElement {
  const bars = words.map(({ text, bits }) =>
    costed(element("span.column-bar", { title: `${text}: ${plural(bits, "bit")}` }), bits, most),
  );
  const captions = ["first word", `bits, 0 to ${most}`, "last word"].map((text) => element("span", {}, text));
  return element(
    "figure.profile",
    {},
    element("div", { role: "img", "aria-label": "The bits of each word in turn" }, ...bars),
    element("figcaption", {}, ...captions),
  );
}
