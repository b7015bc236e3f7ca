// One passage drawn by its cost: as shaded words, and as a bar for each word in turn.
import type { CodedSymbol, Passage } from "../../api/responses.js";
import { type Child, element, withVariable } from "../common/dom.js";
import { formatNumber, plural, shorten } from "../common/format.js";
import { figures } from "./figures.js";

const SEPARATOR_WIDTH = 8;

export function passagePicture(passage: Passage): Child[] {
  const { tokens, bits } = passage;
  const words = tokens.filter(({ kind }) => kind === "word");
  const guessed = words.filter((word) => word.guessed);
  const most = Math.max(1, ...words.map((word) => word.bits));
  const quarter = Math.ceil(words.length / 4);
  const mean = (some: CodedSymbol[]): string => (some.length > 0 ? (totalBits(some) / some.length).toFixed(1) : "–");
  const guessFigure: [string, string][] = guessed.length > 0 ? [[mean(guessed), "bits a predicted word"]] : [];
  return [
    element("p.tokens", { dir: "auto" }, ...tokens.map((token) => tokenChip(token, most))),
    words.length > 1 && profile(words, most),
    figures(
      [mean(words.slice(0, quarter)), "bits a word, first quarter"],
      [mean(words.slice(-quarter)), "bits a word, last quarter"],
      ...guessFigure,
      [formatNumber(bits), "bits in all"],
    ),
    element("p.note", {}, account(passage, words)),
  ];
}

function account({ tokens, patternBits, endingBits }: Passage, words: CodedSymbol[]): string {
  const gapBits = totalBits(tokens) - totalBits(words) + patternBits;
  const ending = `Ending the code ${endingBits < 0 ? "saves" : "takes"} ${formatBits(Math.abs(endingBits))}. `;
  return (
    `The order of ${plural(words.length, "word")} takes ${formatBits(totalBits(words))} bits, and the punctuation ` +
    `and spaces between them ${formatBits(gapBits)}. ${endingBits === 0 ? "" : ending}The postings are not counted here.`
  );
}

function formatBits(bits: number): string {
  return formatNumber(Math.round(10 * bits) / 10);
}

function totalBits(tokens: CodedSymbol[]): number {
  return tokens.reduce((sum, { bits }) => sum + bits, 0);
}

/** Gives an element its bits, and their share of `most`, by which it is shaded. */
function costed(made: HTMLElement, { bits, guessed }: CodedSymbol, most: number): HTMLElement {
  made.dataset.bits = formatBits(bits);
  made.classList.toggle("guessed", guessed === true);
  return withVariable(made, "share", bits / most);
}

function tokenChip(token: CodedSymbol, most: number): Child {
  const { text, kind } = token;
  if (kind === "space") return text;
  const face = kind === "word" ? text : shorten(visibleForm(text), SEPARATOR_WIDTH);
  return costed(element(`span.${kind}`, {}, element("span.face", {}, face)), token, most);
}

function visibleForm(separator: string): string {
  const oneLine = separator.replace(/\r\n?|\n/g, "↵").replace(/\s+/g, " ");
  return oneLine.trim() || "␣";
}

function profile(words: CodedSymbol[], most: number): HTMLElement {
  const bars = words.map((word) =>
    costed(element("span.column-bar", { title: `${word.text}: ${plural(word.bits, "bit")}` }), word, most),
  );
  const captions = ["first word", `bits, 0 to ${formatBits(most)}`, "last word"].map((text) =>
    element("span", {}, text),
  );
  return element(
    "figure.profile",
    {},
    element("div", { role: "img", "aria-label": "The bits of each word in turn" }, ...bars),
    element("figcaption", {}, ...captions),
  );
}
