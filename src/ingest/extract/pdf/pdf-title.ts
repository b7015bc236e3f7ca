// Most PDFs state no title, but set it in the largest type of their first page.
import { asTitle } from "../extract.js";

const TITLE_LENGTH = 200;
/** How much larger than the page's usual type a title is, unless the page holds little else. */
const PROMINENCE = 1.15;

export interface Letter {
  character: string;
  /** In points. 0 for one that does not stand upright, as in a stamp in the margin. */
  size: number;
}

const isWordCharacter = ({ character }: Letter) => /[\p{L}\p{N}]/u.test(character);

function usualSize(letters: Letter[]): number {
  const sizes = letters.filter(isWordCharacter).map(({ size }) => Math.round(2 * size) / 2);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 0;
}

/** Neighbouring lines in type of one size are one block. */
function blocksOf(letters: Letter[]): { text: string; size: number }[] {
  const lines: Letter[][] = [[]];
  for (const letter of letters) {
    lines[lines.length - 1].push(letter);
    if (letter.character === "\n") lines.push([]);
  }
  const blocks: { text: string; size: number }[] = [];
  for (const line of lines) {
    const [text, size, last] = [line.map(({ character }) => character).join(""), usualSize(line), blocks.at(-1)];
    if (last?.size === size) last.text += text;
    else blocks.push({ text, size });
  }
  return blocks;
}

export function largestType(letters: Letter[]): string | undefined {
  const blocks = blocksOf(letters).filter(({ text }) => /\p{L}{2}/u.test(text));
  const [largest, second] = blocks.toSorted((a, b) => b.size - a.size);
  if (largest === undefined || largest.text.length > TITLE_LENGTH) return undefined;
  // Type that comes again is that of the headings, and only one at the very top may be a title.
  if (second?.size === largest.size && largest !== blocks[0]) return undefined;
  const others = letters.filter(({ size }) => PROMINENCE * size <= largest.size && size > 0);
  const isTitlePage = letters.length <= 2 * TITLE_LENGTH && others.some(isWordCharacter);
  const standsOut = isTitlePage || PROMINENCE * usualSize(letters) <= largest.size;
  return standsOut ? asTitle(largest.text) : undefined;
}
