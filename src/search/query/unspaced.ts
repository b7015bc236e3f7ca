// The index has each character of Chinese, Japanese or Thai as a word. A run of them in a query is cut into pieces, which
// are the words of the language. Nothing stored depends on the cuts, so the runtime's own dictionaries can make them.
import { UNSPACED } from "../../text/unicode/characters.js";
import { endOf, textOf, type Word } from "./query.js";

/** What may stand inside a piece: a line break or the like, and the dot between the parts of a foreign name. */
const INSIDE_PIECE = /^[\s\u200b·・]*$/;
const HIRAGANA = /^[ぁ-ゖ]+$/;
const FIRST_UNSPACED = 0xe00;

/** The stop words of these languages. */
const PARTICLES = new Set(
  `的 了 是 在 和 与 與 及 或 吗 嗎 呢 吧 啊 把 被 如何 怎么 怎麼 怎样 怎樣 什么 什麼 为什么 為什麼 怎么办 怎麼辦 哪里 哪裡
  の を に は が で と へ も や か から まで より です ます する した して には では とは への での どこ どう
  ที่ และ ของ ใน ได้ ไหม อะไร อย่างไร กี่ การ เป็น คือ หรือ`.split(/\s+/),
);

let segmenter: Intl.Segmenter | undefined;

export function isUnspaced(word: string): boolean {
  const point = word.codePointAt(0) ?? 0;
  return point >= FIRST_UNSPACED && UNSPACED.has(point);
}

export function isParticle(piece: Word[]): boolean {
  const text = textOf(piece);
  return PARTICLES.has(text) || (text.length === 1 && HIRAGANA.test(text));
}

/** Gives a `gap` to each word that continues a piece. */
export function markPieces(words: Word[]): void {
  const touches = (at: number): boolean =>
    at < words.length && isUnspaced(words[at].text) && words[at].start === endOf(words[at - 1]);
  for (let from = 0, to = 1; from < words.length; from = to++) {
    const isNumber = touches(to) && /\d$/.test(words[from].text);
    if (!isNumber && !isUnspaced(words[from].text)) continue;
    while (touches(to)) to++;
    const pieces = cut(words.slice(isNumber ? from + 1 : from, to));
    // Both characters of 第3回 belong to its number.
    if (to === from + 1 && /^\d/.test(words[to]?.text ?? "")) pieces[0].push(words[to]);
    if (isNumber && pieces[0].length === 1) pieces[0].unshift(words[from]);
    for (const piece of pieces) for (const word of piece.slice(1)) word.gap = INSIDE_PIECE;
  }
}

/** Makes one piece of all the words that touch. */
export function joinPieces(words: Word[]): void {
  for (let at = 1; at < words.length; at++) if (words[at].start === endOf(words[at - 1])) words[at].gap = INSIDE_PIECE;
}

/** Of words that `markPieces` has seen. Those of other scripts stay together, as Wi-Fi does in Wi-Fi设置. */
export function piecesOf(words: Word[]): Word[][] {
  const pieces = [[words[0]]];
  for (let at = 1; at < words.length; at++) {
    const isCut = !words[at].gap && (isUnspaced(words[at].text) || isUnspaced(words[at - 1].text));
    if (isCut) pieces.push([words[at]]);
    else pieces[pieces.length - 1].push(words[at]);
  }
  return pieces;
}

/** The dictionaries cut a word that they lack into its characters, so some of their cuts are undone. */
function cut(run: Word[]): Word[][] {
  if (run.length <= 2 || !Intl.Segmenter) return [run];
  segmenter ??= new Intl.Segmenter("zh", { granularity: "word" });
  const origin = run[0].start ?? 0;
  const starts = new Set(Array.from(segmenter.segment(textOf(run)), ({ index }) => origin + index));
  const segments: Word[][] = [];
  for (const word of run) {
    if (starts.has(word.start ?? 0)) segments.push([word]);
    else segments[segments.length - 1].push(word);
  }
  // Three characters are a name or a noun with a suffix, as 图书馆 is, unless they end in a word, as 买手机 does.
  if (run.length === 3 && segments.at(-1)?.length === 1 && !segments.some((own) => PARTICLES.has(textOf(own))))
    return [run];
  const pieces: Word[][] = [];
  for (const segment of segments) {
    const previous = pieces.at(-1);
    if (previous && isKanaWord(previous) && isKanaWord(segment)) previous.push(...segment);
    else pieces.push(segment);
  }
  return pieces;
}

function isKanaWord(segment: Word[]): boolean {
  const text = textOf(segment);
  return HIRAGANA.test(text) && !PARTICLES.has(text);
}
