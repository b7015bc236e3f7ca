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

/** Those of which the index has every word, the least doubtful first. */
export function alternativesOf(bare: BareWord, vocabulary: Vocabulary): Alternative[] {
  const alternatives: Alternative[] = [];
  for (const source of sourcesFor(bare, vocabulary)) {
    for (const alternative of source(bare, vocabulary)) {
      if (alternative.words.every((word) => vocabulary.lookup.has(word))) alternatives.push(alternative);
    }
  }
  return alternatives.sort((a, b) => a.likeness.doubt - b.likeness.doubt || b.likeness.weight - a.likeness.weight);
}

function sourcesFor({ kind, isExcluded }: BareWord, { options }: Vocabulary): Source[] {
  if (kind === "pattern") return [wildcards];
  if (options.caseSensitive) return isExcluded ? [] : ON_REQUEST;
  // A guess never takes documents away.
  if (isExcluded) return [respellings];
  return kind === "run" ? [hanAndKana, completions] : ALL;
}
