import { RELATED, RESPELLED, type Source } from "./alternative.js";

/** The words that an unfinished one may become. */
export const completions: Source = ({ words, isUnfinished }, { lookup, analyzer }) => {
  if (!isUnfinished) return [];
  const last = words[words.length - 1];
  // Whoever has typed "a" or "the" is no likelier to mean that than "atlas" or "theory".
  const isStopWord = words.length === 1 && (analyzer.isStopWord(last.text) || analyzer.isOneLetterWord(last.text));
  const completed = [...words.slice(0, -1), lookup.scanner.completions(last)];
  return [{ words: completed, likeness: isStopWord ? RESPELLED : RELATED }];
};
