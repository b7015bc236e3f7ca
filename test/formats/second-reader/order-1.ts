// The order part of format 1.
import { sum, times, width } from "./codes.js";
import { forwardTree } from "./forward.js";

function readForward(reader, counts) {
  const tree = forwardTree(counts);
  return times(sum(counts.map(({ weight }) => weight)), () => {
    const symbol = tree.read(() => reader.bits(1));
    tree.countOff(symbol);
    return symbol;
  });
}

/** A gap is a separator's symbol, or undefined if it is implied. */
export function readPlainPassage(reader, counts, firstSeparator) {
  const words = readForward(
    reader,
    counts.filter(({ symbol }) => symbol < firstSeparator),
  );
  const separatorCounts = counts.filter(({ symbol }) => symbol >= firstSeparator);
  const gaps = [];
  while (gaps.length <= words.length) {
    const left = sum(separatorCounts.map(({ weight }) => weight)) - sum(gaps);
    const rest = words.length + 1 - gaps.length;
    const rarer = 2 * left <= rest ? 1 : 0;
    if (left === 0 || left === rest) gaps.push(left > 0 ? 1 : 0);
    else {
      const extra = width(Math.floor((4 * rest) / (5 * (rarer ? left : rest - left)))) - 1;
      let zeros = 0;
      while (reader.bits(1) === 0) zeros++;
      gaps.push(...times(zeros * 2 ** extra + reader.bits(extra), () => 1 - rarer), rarer);
    }
  }
  const separators = readForward(reader, separatorCounts);
  return { words, gaps: gaps.map((gap) => (gap ? separators.shift() : undefined)) };
}
