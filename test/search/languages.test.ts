import { readFileSync } from "node:fs";
import fc from "fast-check";
import PorterStemmer from "natural/lib/natural/stemmers/porter_stemmer.js";
import { describe, expect, it } from "vitest";
import { Analyzer } from "../../src/text/analyzer.js";
import { LANGUAGES } from "../../src/text/languages.js";
import { hasPublicData, publicFile } from "../support/files.js";
import { failureOf, indexFile, indexOf, markedIn, openIndex } from "../support/indexes.js";

async function marks(language, text, query) {
  const [hit] = (await indexOf({ text }, { language })).search(query);
  return hit ? markedIn(hit.snippet) : [];
}

const INFLECTIONS = [
  ["en", "connected", "connections"],
  ["de", "Häuser", "Hauses"],
  ["es", "organización", "organizaciones"],
  ["es", "cantaría", "cantar"],
  ["fr", "aimées", "aimer"],
  ["fr", "aimèrent", "aimait"],
  ["id", "memberikan", "beri"],
  ["it", "parlerò", "parlare"],
  ["nl", "boeken", "boek"],
  ["no", "bilene", "bil"],
  ["pt", "corações", "coração"],
  ["ru", "книгой", "книги"],
  ["sv", "flickorna", "flicka"],
  ["uk", "книгою", "книги"],
];

describe("stemming", () => {
  it.each(INFLECTIONS)("in %s finds %s by %s", async (language, word, query) => {
    expect(await marks(language, word, query)).toEqual([word]);
    expect(await marks(language, word, `${word.slice(0, -1)}*`)).toEqual([word]);
    expect(await marks("none", word, query)).toEqual([]);
  });

  it.each(Object.keys(LANGUAGES))("in %s copes with any word", (language) => {
    const analyzer = new Analyzer(language);
    expect(analyzer.isStopWord("lighthouse")).toBe(false);
    const words = fc.oneof(fc.string({ unit: "grapheme", minLength: 1 }), fc.stringMatching(/^[a-zа-яé]{1,9}$/));
    fc.assert(
      fc.property(fc.oneof(words, fc.constantFrom("constructor", "ing", "ies")), (word) => {
        expect(analyzer.term(word)).toMatch(/./s);
      }),
      { numRuns: 300 },
    );
  });

  it("gives natural's English stems, though it spares the stemmer work", () => {
    const analyzer = new Analyzer("en", 1);
    const endings =
      "s ies sses ed eed ing y e ll al ance er ic able ant ement ent ou ism ate iti ous ive ize ion ator ful ness bli eli enci logi a o m t i".split(
        " ",
      );
    const word = fc.tuple(
      fc.stringMatching(/^[abeilnorsty]{1,8}$/),
      fc.array(fc.constantFrom(...endings), { maxLength: 2 }),
    );
    fc.assert(
      fc.property(word, ([start, rest]) => {
        const whole = start + rest.join("");
        expect(analyzer.term(whole)).toBe(PorterStemmer.stem(whole) || whole);
      }),
      { numRuns: 20_000 },
    );
  });

  it("keeps the language in the file", async () => {
    const path = await indexFile({ a: "les chevaux" }, { language: "French" });
    expect(openIndex(path).count("cheval")).toBe(1);
    expect(await failureOf(() => openIndex(path, { language: "de" }))).toBe("CONFLICT");
    expect(await failureOf(() => openIndex(path, { language: "xx" }))).toBe("BAD_OPTION");
  });
});

describe("folding", () => {
  it.each([
    ["Straße", "STRASSE"],
    ["cœur", "coeur"],
    ["Zoe\u0308", "zoë"],
    ["ﬁsh", "fish"],
    ["ＳＥＡ", "sea"],
    ["İzmir", "izmir"],
    ["Việt", "viet"],
    ["ΟΔΌΣ", "οδος"],
    ["ёлка", "елка"],
    ["замо́к", "замок"],
    ["light\u00adhouse", "lighthouse"],
    ["שָׁלוֹם", "שלום"],
    ["كَتَبَ", "كتب"],
    ["ｶﾞｽ", "ガス"],
    ["❤\ufe0f", "❤"],
  ])("finds %s by %s", async (word, query) => {
    expect(await marks("none", `x ${word} y`, query)).toEqual([word]);
  });

  it.each([
    ["none", "мой", "мои"],
    ["none", "かき", "かぎ"],
    ["none", "कम", "काम"],
    ["none", "ป่า", "ป้า"],
    ["sv", "här", "har"],
  ])("in %s keeps %s apart from %s", async (language, word, other) => {
    expect(await marks(language, word, word)).toEqual([word]);
    expect(await marks(language, word, other)).toEqual([]);
  });

  it.each([
    ["灯塔在海边，灯很亮", "灯塔"],
    ["東京タワーへ行く", "タワー"],
    ["ฉันชอบกินข้าวผัด", "ข้าว"],
    ["使用Linux内核", "Linux"],
  ])("searches %s without spaces", async (text, query) => {
    expect(await marks("en", text, query)).toEqual([query]);
  });
});

it.skipIf(!hasPublicData).each([
  ["de-kafka-die-verwandlung.txt", "de", "ungeziefern", "Ungeziefer"],
  ["fr-flaubert-madame-bovary.txt", "fr", '"comices agricoles"', /^comices\s+agricoles$/i],
  ["ru-pushkin-kapitanskaya-dochka.txt", "ru", "тулупами", /^тулуп/],
  ["ja-soseki-botchan.txt", "none", "赤シャツ", "赤シャツ"],
])("searches and restores the novel %s", async (file, language, query, mark) => {
  const text = readFileSync(publicFile(`data/languages/${file}`), "utf8");
  const index = await indexOf({ text }, { language });
  expect(index.get("text").text === text).toBe(true);
  expect(markedIn(index.search(query)[0].snippet)[0]).toMatch(mark);
});
