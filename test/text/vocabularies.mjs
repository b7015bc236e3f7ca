// Snowball's vocabularies as an oracle: each is a list of words, and a list of the stems that Snowball gives them.
import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

const FOLDER = "/usr/share/snowball/data";
export const hasVocabularies = existsSync(FOLDER);

// biome-ignore format: a table
export const VOCABULARIES = {
  ar: "arabic", ca: "catalan", da: "danish", de: "german", el: "greek", en: "english", es: "spanish", eu: "basque",
  fi: "finnish", fr: "french", ga: "irish", hi: "hindi", hu: "hungarian", hy: "armenian", id: "indonesian",
  it: "italian", lt: "lithuanian", ne: "nepali", nl: "dutch", no: "norwegian", pt: "portuguese", ro: "romanian",
  ru: "russian", sr: "serbian", sv: "swedish", ta: "tamil", tr: "turkish", yi: "yiddish",
};

function readLines(code, name) {
  const path = `${FOLDER}/${VOCABULARIES[code]}/${name}.txt`;
  return (existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`))).toString().split("\n");
}

/** Lists of the words that share a stem. Past `mostWords`, every so many of the lists are taken, each one whole. */
export function readFamilies(code, mostWords) {
  const stems = readLines(code, "output");
  const step = Math.ceil(stems.length / mostWords);
  const families = new Map([...new Set(stems)].filter((_, at) => at % step === 0).map((stem) => [stem, new Set()]));
  for (const [at, word] of readLines(code, "voc").entries()) if (word) families.get(stems[at])?.add(word);
  return [...families.values()].map((family) => [...family]);
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const pairsAmong = (count) => count * (count - 1);

function tally(keys) {
  const counts = new Map();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/**
 * `met`: the share of a family's pairs in which a search for one word finds the other. `metPlain`: the same for accented
 * words that are typed folded. `beyond`: the share of the pairs with one term that are from two families. `lost`: the
 * words that their own folded form does not find. Entries that the tokenizer cuts in two are left out.
 */
export function compare(analyzer, families) {
  const counts = { pairs: 0, met: 0, plainPairs: 0, metPlain: 0, joinedAlike: 0 };
  const [allTerms, lost] = [[], []];
  const searchFor = (typed) => {
    const [term, otherTerms, isRelative] = [
      analyzer.term(typed),
      analyzer.otherTerms(typed),
      analyzer.relatives(typed),
    ];
    return (stored) => stored.term === term || (otherTerms.includes(stored.term) && isRelative(stored.word));
  };
  for (const listed of families) {
    const family = listed
      .filter((word) => analyzer.splitWords(word)[0] === word)
      .map((word) => ({ word, term: analyzer.term(word) }));
    for (const stored of family) {
      const others = family.filter((other) => other !== stored);
      counts.pairs += others.length;
      counts.met += others.filter(searchFor(stored.word)).length;
      allTerms.push(stored.term);
      const folded = analyzer.fold(stored.word);
      if (folded === stored.word.toLowerCase()) continue;
      const finds = searchFor(folded);
      if (!finds(stored)) lost.push(stored.word);
      counts.plainPairs += others.length;
      counts.metPlain += others.filter(finds).length;
    }
    counts.joinedAlike += sum([...tally(family.map(({ term }) => term)).values()].map(pairsAmong));
  }
  return {
    words: allTerms.length,
    met: counts.met / counts.pairs,
    metPlain: counts.metPlain / counts.plainPairs,
    beyond: 1 - counts.joinedAlike / sum([...tally(allTerms).values()].map(pairsAmong)),
    lost,
  };
}
