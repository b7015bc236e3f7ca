// Words as index format 1 stored them. It must never change. Only queries are cut this way, so it need not be quick.
import { CharacterClass, isAscii, LETTER, MARK, NUMBER, PICTOGRAPH, UNSPACED } from "../unicode/characters.js";

/** Pictographs such as ★ that Unicode 17 no longer counts. A Node with older tables stored each as a word. */
export const FORMER_PICTOGRAPH = new CharacterClass(
  "70o 1 ho 1 1 7 1 2 1 1 3 2 1 4 1 2 1 1 2 2 1 3 1 3 2 8 3 5 1 1 1 5 c b 2 2 1 1 2 1 1 i 1 2 2 6 a 2 6 1 1 1 2 3 2 5 1 2 2 4 2 b 2 5 2 2 1 5 2 1 1 1 2 k 2 5 6 1 4 2 1 4 1 2 9 1 1 2 2b 3 2i6w 4 1 13 4 2s c f 2 f 1 e 2 11 n 3 v 1 1o 4 1p 1 4y 6 58 2 34 2 2 1 3 2 2b 2 3 1 7b 1 1z 3 6 1 o 7 2 2 8 c 1 2 4 2 1 4 2 d 2 2 1 8 2 9 1 5 3 c 3 8 3 2 1 1 1 4 1 6 1 3 1 6 5o 5 8 2 h 3 1 1 6 2 3l c 2d 5 5y c 4 2 e 9 87 2g 8 e",
);

const MAX_WORD_UNITS = 255;
const LIKE_MARKS = "\u00ad\u200c\u200d\u2060\uff9e\uff9f";
const FIRST_EMOJI = 0x2190;
/** As in C++ and F#. */
const LANGUAGE_NAME = /^[a-zA-Z](?:\+\+|#)(?![a-zA-Z])/;

function kindOf(character: string, formerPictographs: boolean): "letter" | "mark" | "single" | "other" {
  if (isAscii(character)) return /[a-zA-Z0-9]/.test(character) ? "letter" : "other";
  const point = character.codePointAt(0) as number;
  if (LIKE_MARKS.includes(character) || MARK.has(point)) return "mark";
  if (LETTER.has(point) || NUMBER.has(point)) return UNSPACED.has(point) ? "single" : "letter";
  const isEmoji = PICTOGRAPH.has(point) || (formerPictographs && FORMER_PICTOGRAPH.has(point));
  return point >= FIRST_EMOJI && isEmoji ? "single" : "other";
}

export function wordSpans(text: string, formerPictographs: boolean): [number, number][] {
  const characterAt = (at: number): string => String.fromCodePoint(text.codePointAt(at) as number);
  const spans: [number, number][] = [];
  for (let at = 0; at < text.length; ) {
    const start = at;
    const first = kindOf(characterAt(at), formerPictographs);
    at += characterAt(at).length;
    if (first === "mark" || first === "other") continue;
    while (at < text.length) {
      const next = characterAt(at);
      const kind = kindOf(next, formerPictographs);
      const joins = kind === "mark" || (kind === "letter" && first === "letter");
      if (!joins || at + next.length > start + MAX_WORD_UNITS) break;
      at += next.length;
    }
    if (at === start + 1) at = start + (LANGUAGE_NAME.exec(text.slice(start, start + 4))?.[0].length ?? 1);
    spans.push([start, at]);
  }
  return spans;
}
