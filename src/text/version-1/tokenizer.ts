// Words as index format 1 stored them. It must never change. Only queries are cut this way, so it need not be quick.
import { FORMER_PICTOGRAPH, isAscii, LETTER, MARK, NUMBER, PICTOGRAPH, UNSPACED } from "../unicode/characters.js";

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
