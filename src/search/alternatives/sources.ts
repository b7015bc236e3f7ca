import type { BareWord } from "../query/query.js";
import type { Alternative, Source, Vocabulary } from "./alternative.js";
import { attachedWords } from "./attached-words.js";
import { britishAndAmerican } from "./british.js";
import { codes } from "./codes.js";
import { completions } from "./completions.js";
import { compounds } from "./compounds.js";
import { hanAndKana } from "./han-and-kana.js";
import { respellings } from "./respellings.js";
import { splitWord } from "./split-word.js";
import { synonyms } from "./synonyms.js";
import { typos } from "./typos.js";
import { wildcards } from "./wildcards.js";

const ON_REQUEST = [completions, typos];
const BY_DEFAULT = [respellings, britishAndAmerican, hanAndKana, attachedWords, synonyms, compounds, codes, splitWord];
const ALL = [...BY_DEFAULT, ...ON_REQUEST];
/** All that have anything for most words of most queries. See `lexSimple` for the gain. */
const FOR_ENGLISH_WORDS = [britishAndAmerican, splitWord];
const LETTERS = /^[A-Za-z][a-z]*$/;

/** Those of which the index has every word, the least doubtful first. */
export function alternativesOf(bare: BareWord, vocabulary: Vocabulary): Alternative[] {
  const alternatives: Alternative[] = [];
  for (const source of sourcesFor(bare, vocabulary)) {
    for (const alternative of source(bare, vocabulary)) {
      if (alternative.words.every((word) => vocabulary.lookup.has(word))) alternatives.push(alternative);
    }
  }
  if (alternatives.length < 2) return alternatives;
  return alternatives.sort((a, b) => a.likeness.doubt - b.likeness.doubt || b.likeness.weight - a.likeness.weight);
}

function sourcesFor(bare: BareWord, vocabulary: Vocabulary): Source[] {
  const { kind, isExcluded } = bare;
  const { options } = vocabulary;
  if (kind === "pattern") return [wildcards];
  if (options.caseSensitive) return isExcluded ? [] : ON_REQUEST;
  // A guess never takes documents away.
  if (isExcluded) return [respellings];
  if (kind === "run") return [hanAndKana, completions];
  return isOrdinary(bare, vocabulary) ? FOR_ENGLISH_WORDS : ALL;
}

function isOrdinary({ text, isUnfinished, previous, next }: BareWord, vocabulary: Vocabulary): boolean {
  if (isUnfinished || vocabulary.options.typos || vocabulary.synonyms.length > 0) return false;
  const isLetters = LETTERS.test(text) && LETTERS.test(previous?.text ?? text) && LETTERS.test(next?.text ?? text);
  return isLetters && vocabulary.analyzer.language === "en";
}
