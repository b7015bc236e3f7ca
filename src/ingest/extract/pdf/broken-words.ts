// A hyphen at a line's end may be the word's own, or the typesetter's. A bare word is found in both readings whichever is
// stored, but a quoted phrase only in the stored one. So the rest of the document decides which that is.
import { type Line, textOf } from "./lines.js";

const WORD = /[\p{L}\p{M}]+/gu;
const BROKEN_WORD = /\p{L}{1,50}-\n\p{Ll}+/gu;
/** A document that breaks this many words which it also has whole was hyphenated by a program. */
const LEAST_SURE_BREAKS = 2;

interface Break {
  page: number;
  line: Line;
  head: string;
  tail: string;
}

function breaksOf(pages: Line[][]): Break[] {
  return pages.flatMap((lines, page) =>
    lines.flatMap((line, at) => {
      const head = line.text.endsWith("-\n") && /(\p{L}+)-\n$/u.exec(line.text.slice(-50))?.[1];
      const tail = head && /^\p{Ll}+/u.exec(lines[at + 1]?.text ?? "")?.[0];
      return head && tail ? { page, line, head, tail } : [];
    }),
  );
}

/** Takes out the typesetter's hyphens. For each page, it returns the other reading of the words that it guessed at. */
export function closeBrokenWords(pages: Line[][]): string[] {
  const words = new Set(
    pages.flatMap((lines) => textOf(lines).replace(BROKEN_WORD, " ").toLowerCase().match(WORD) ?? []),
  );
  const has = (word: string): boolean => words.has(word.toLowerCase());
  const breaks = breaksOf(pages);
  const isHyphenated = breaks.filter(({ head, tail }) => has(head + tail)).length >= LEAST_SURE_BREAKS;
  const guessed = pages.map((): string[] => []);
  for (const { page, line, head, tail } of breaks) {
    if (!has(head + tail)) {
      if (!isHyphenated || (has(head) && has(tail))) continue;
      guessed[page].push(`${head}-${tail}`);
    }
    line.text = line.text.slice(0, -2);
  }
  return guessed.map((own) => own.join(" "));
}
