import type { Word } from "../query/query.js";
import { corrections, FEW_DOCUMENTS } from "../terms/corrections.js";
import { type Entry, type KnownWord, listed } from "../terms/entries.js";
import {
  INTENDED_FORM,
  INTENDED_WORD,
  LIKELIEST_CORRECTION,
  type Likeness,
  OTHER_CORRECTION,
  type Source,
  type Vocabulary,
} from "./alternative.js";

const ONE_TYPO_LETTERS = 4;
const TWO_TYPOS_LETTERS = 6;
const FAR_COMMONER = 10;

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
  const likeness =
    words.length === 1 ? likenessOf(words[0], byPart[0][0], isUnfinished, vocabulary) : LIKELIEST_CORRECTION;
  return [
    { words: replacing(([{ entries }]) => entries), likeness },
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
  const spelled = spelledAs(word, isUnfinished, vocabulary);
  const isSpelled = lookup.has(spelled);
  if ((isPart && (isSpelled || lookup.has(word))) || !vocabulary.mayScan()) return [];
  if (!isSpelled) {
    const edits = letters < TWO_TYPOS_LETTERS ? 1 : 2;
    return corrections(word.text, scanner, { edits, isPrefix: isUnfinished });
  }
  const isRare = lookup.find(spelled).documents <= FEW_DOCUMENTS;
  const reach = { edits: 1, isPrefix: isUnfinished && isRare, keepsFirstLetter: !isRare };
  const typed = scanner.formOf(word.text);
  return corrections(word.text, scanner, reach).filter(
    (other) =>
      !(isUnfinished && other.form.startsWith(typed)) &&
      !isFormOf(word, other, vocabulary) &&
      !analyzer.isStopWord(other.text),
  );
}

/** A correction may pass the other forms of a word's stem, but never its own spelling. */
function likenessOf(word: Word, likeliest: KnownWord, isUnfinished: boolean, vocabulary: Vocabulary): Likeness {
  const { lookup } = vocabulary;
  if (isFormOf(word, likeliest, vocabulary)) return INTENDED_FORM;
  if (!lookup.has(word) || lookup.has(spelledAs(word, isUnfinished, vocabulary))) return LIKELIEST_CORRECTION;
  const { documents } = lookup.find(word);
  const isFarCommoner = documents <= FEW_DOCUMENTS && likeliest.documents >= FAR_COMMONER * documents;
  return isFarCommoner && likeliest.form[0] === lookup.scanner.formOf(word.text)[0]
    ? INTENDED_WORD
    : LIKELIEST_CORRECTION;
}

function spelledAs(word: Word, isUnfinished: boolean, { lookup }: Vocabulary): Word {
  return isUnfinished ? lookup.scanner.completions(word) : { text: word.text, match: "spelling" };
}

function isFormOf(word: Word, other: KnownWord, { lookup }: Vocabulary): boolean {
  return lookup.entriesOf(word).some(({ form }) => form === other.form);
}
