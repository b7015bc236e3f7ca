import type { Word } from "../query/query.js";
import { corrections } from "../terms/corrections.js";
import { type KnownWord, listed } from "../terms/entries.js";
import { LIKELIEST_CORRECTION, OTHER_CORRECTION, type Source, type Vocabulary } from "./alternative.js";

const ONE_TYPO_LETTERS = 4;
const TWO_TYPOS_LETTERS = 6;
/** A word in no more documents than this may be a slip that a writer made too. */
const FEW_DOCUMENTS = 3;

/** The words that a misspelled one may mean. Of a word with several parts, those that the index lacks are corrected. */
export const typos: Source = ({ words, isUnfinished }, vocabulary) => {
  const { options, lookup } = vocabulary;
  if (!options.typos) return [];
  const byPart = words.map((word, at) => {
    const isLast = isUnfinished && at === words.length - 1;
    const isKnown = lookup.has(word) || (isLast && lookup.has(lookup.scanner.completions(word)));
    return isKnown && words.length > 1 ? [] : correctionsOf(word, isLast, isKnown, vocabulary);
  });
  if (byPart.every((found) => found.length === 0)) return [];
  const replacing = (wordOf: (found: KnownWord[], typed: Word) => Word): Word[] =>
    words.map((word, at) => (byPart[at].length > 0 ? wordOf(byPart[at], word) : word));
  const likeliest = replacing(([{ text }]) => ({ text, match: words.length > 1 ? "stem" : "any" }));
  const alternatives = [{ words: likeliest, likeness: LIKELIEST_CORRECTION }];
  if (byPart.every((found) => found.length < 2)) return alternatives;
  const others = replacing((found, { text }) =>
    listed(
      text,
      found.flatMap(({ entries }) => entries),
    ),
  );
  return [...alternatives, { words: others, likeness: OTHER_CORRECTION }];
};

function correctionsOf(word: Word, isUnfinished: boolean, isKnown: boolean, vocabulary: Vocabulary): KnownWord[] {
  const { lookup, analyzer } = vocabulary;
  const letters = Math.max(...word.text.split(/\d+/).map((run) => [...run].length));
  if (letters < ONE_TYPO_LETTERS || !vocabulary.mayScan()) return [];
  if (!isKnown)
    return corrections(word.text, lookup.scanner, {
      edits: letters < TWO_TYPOS_LETTERS ? 1 : 2,
      isPrefix: isUnfinished,
    });
  const documents = lookup.find(isUnfinished ? lookup.scanner.completions(word) : word).documents;
  const isRare = documents <= FEW_DOCUMENTS;
  const own = new Set(lookup.entriesOf(word).map(({ form }) => form));
  const start = lookup.scanner.formOf(word.text);
  return corrections(word.text, lookup.scanner, {
    edits: 1,
    isPrefix: isUnfinished && isRare,
    keepsFirstLetter: !isRare,
  }).filter(
    ({ text, form }) => !own.has(form) && !(isUnfinished && form.startsWith(start)) && !analyzer.isStopWord(text),
  );
}
