import type { Word } from "../query/query.js";
import { corrections, FEW_DOCUMENTS } from "../terms/corrections.js";
import { type Entry, type KnownWord, listed } from "../terms/entries.js";
import { INTENDED_FORM, LIKELIEST_CORRECTION, OTHER_CORRECTION, type Source, type Vocabulary } from "./alternative.js";

const ONE_TYPO_LETTERS = 4;
const TWO_TYPOS_LETTERS = 6;

/** The words that a misspelled one may mean. Of a word with several parts, those that the index lacks are corrected. */
export const typos: Source = ({ words, isUnfinished }, vocabulary) => {
  const { options, lookup } = vocabulary;
  if (!options.typos) return [];
  const byPart = words.map((word, at) =>
    correctionsOf(word, isUnfinished && at === words.length - 1, words.length > 1, vocabulary),
  );
  if (byPart.every((found) => found.length === 0)) return [];
  const replacing = (entriesOf: (found: KnownWord[]) => Entry[]): Word[] =>
    words.map((word, at) => (byPart[at].length > 0 ? listed(byPart[at][0].text, entriesOf(byPart[at])) : word));
  const inflections = ({ text }: KnownWord): Entry[] => lookup.entriesOf({ text, match: "stem" });
  const isOwnForm = words.length === 1 && isFormOf(words[0], byPart[0][0], vocabulary);
  return [
    { words: replacing(([{ entries }]) => entries), likeness: isOwnForm ? INTENDED_FORM : LIKELIEST_CORRECTION },
    {
      words: replacing((found) => inflections(found[0]).concat(found.flatMap(({ entries }) => entries))),
      likeness: OTHER_CORRECTION,
    },
  ];
};

function correctionsOf(word: Word, isUnfinished: boolean, isPart: boolean, vocabulary: Vocabulary): KnownWord[] {
  const { lookup, analyzer } = vocabulary;
  const { scanner } = lookup;
  const letters = Math.max(...word.text.split(/\d+/).map((run) => [...run].length));
  if (letters < ONE_TYPO_LETTERS) return [];
  // Where its stem is all that the index has of it, it may be a slip still: "transfered".
  const spelled: Word = isUnfinished ? scanner.completions(word) : { text: word.text, match: "spelling" };
  const isSpelled = lookup.has(spelled);
  if ((isPart && (isSpelled || lookup.has(word))) || !vocabulary.mayScan()) return [];
  if (!isSpelled) {
    const edits = letters < TWO_TYPOS_LETTERS ? 1 : 2;
    return corrections(word.text, scanner, { edits, isPrefix: isUnfinished });
  }
  const isRare = lookup.find(spelled).documents <= FEW_DOCUMENTS;
  const nearness = { edits: 1, isPrefix: isUnfinished && isRare, keepsFirstLetter: !isRare };
  const typed = scanner.formOf(word.text);
  return corrections(word.text, scanner, nearness).filter(
    (other) =>
      !(isUnfinished && other.form.startsWith(typed)) &&
      !isFormOf(word, other, vocabulary) &&
      !analyzer.isStopWord(other.text),
  );
}

function isFormOf(word: Word, other: KnownWord, { lookup }: Vocabulary): boolean {
  return lookup.entriesOf(word).some(({ form }) => form === other.form);
}
