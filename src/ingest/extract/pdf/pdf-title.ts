// Most PDFs state no title, but set it in the largest type of their first page.
import { asTitle } from "../extract.js";
import { type Line, textOf } from "./lines.js";

const TITLE_LENGTH = 200;
/** How much larger than the page's usual type a title is, unless the page holds little else. */
const PROMINENCE = 1.15;

/** The size of the median character. */
function usualSize(lines: Line[]): number {
  let left = textOf(lines).length / 2;
  for (const { text, size } of lines.toSorted((a, b) => a.size - b.size)) {
    left -= text.length;
    if (left < 0) return size;
  }
  return 0;
}

/** Neighbouring lines in type of one size are one block. */
function blocksOf(lines: Line[]): Line[] {
  const blocks: Line[] = [];
  for (const line of lines) {
    const last = blocks.at(-1);
    if (last?.size === line.size) last.text += line.text;
    else blocks.push({ ...line });
  }
  return blocks;
}

export function largestType(lines: Line[]): string | undefined {
  const blocks = blocksOf(lines).filter(({ text }) => /\p{L}{2}/u.test(text));
  const [largest, second] = blocks.toSorted((a, b) => b.size - a.size);
  if (largest === undefined || largest.size === 0 || largest.text.length > TITLE_LENGTH) return undefined;
  // Type that comes again is that of the headings, and only one at the very top may be a title.
  if (second?.size === largest.size && largest !== blocks[0]) return undefined;
  const others = lines.filter(({ size }) => PROMINENCE * size <= largest.size && size > 0);
  const isTitlePage = textOf(lines).length <= 2 * TITLE_LENGTH && /[\p{L}\p{N}]/u.test(textOf(others));
  const standsOut = isTitlePage || PROMINENCE * usualSize(lines) <= largest.size;
  return standsOut ? asTitle(largest.text.replaceAll("-\n", "-")) : undefined;
}
