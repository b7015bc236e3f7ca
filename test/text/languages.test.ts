import { readFileSync } from "node:fs";
import fc from "fast-check";
import PorterStemmer from "natural/lib/natural/stemmers/porter_stemmer.js";
import { describe, expect, it } from "vitest";
import { Analyzer } from "../../src/text/analyzer.js";
import { LANGUAGES } from "../../src/text/languages.js";
import { quickened } from "../../src/text/stemmers/porter.js";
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
  ["cs", "hradech", "hrad"],
  ["de", "Schüsseln", "Schüssel"],
  ["eo", "hundojn", "hundo"],
  ["et", "raamatutes", "raamat"],
  ["fa", "کتاب‌ها", "کتاب"],
  ["fr", "envoyé", "envoyer"],
  ["it", "sentiero", "sentieri"],
  ["pl", "książkami", "książka"],
  ["pt", "renováveis", "renovável"],
  ["ru", "скорость", "скорости"],
  ["sv", "bordet", "bord"],
  ["tr", "köpeği", "köpek"],
];

/** Each finds the others, and they are marked. */
async function expectToMeet(language, forms) {
  const index = await indexOf({ ...forms }, { language });
  for (const form of forms) {
    const marked = index.search(form, { limit: Infinity }).flatMap((hit) => markedIn(hit.snippet));
    expect(marked.sort(), form).toEqual(forms.toSorted());
  }
}

const families = (language, list) => list.split(/,\s+/).map((forms) => [language, forms.split(" ")]);

describe("stemming", () => {
  it.each(INFLECTIONS)("in %s finds %s by %s", async (language, word, query) => {
    expect(await marks(language, word, query)).toEqual([word]);
    expect(await marks(language, word, `${word.slice(0, -1)}*`)).toEqual([word]);
    expect(await marks("none", word, query)).toEqual([]);
  });

  it.each([
    ...families(
      "en",
      `bonus bonuses, atlas atlases, gas gases, crisis crises, cactus cacti cactuses, matrix matrices, wife wives,
      bookshelf bookshelves, leaf leaves, life lives, woman women, grandchild grandchildren, person people, mouse mice,
      tooth teeth, criterion criteria, quiz quizzes, larva larvae, use uses used using useful, tie ties tied tying, enjoy enjoyed enjoyment`,
    ),
    ...families("de", "Müller Mueller Muller, Öl Oel, Größe Groesse GRÖSSE"),
    ...families("es", "policía policías policia, canción cancion canciones"),
    ...families("fr", "école ecoles, activité activites, aimées aimees aimer"),
    ...families("it", "camera camere, lettera lettere, bicchiere bicchieri, militare militari, leggero leggere"),
    ...families("pt", "informação informacao informacoes informações, possível possiveis"),
    ...families("uk", "місто міста містах, стіл стола столами, можливість можливості, новий нова нових"),
    ...families("ar", "أقارب فأقاربنا وأقاربهم, شاطئ بشاطئنا"),
    ...families("hi", "हिन्दी हिंदी, माँ मां, ज़मीन जमीन, डॉक्टर डाक्टर"),
    ...families("none", "학교 학교에서 학교를 학교에는, 책 책을 책이, 고양이 고양이가, API API를"),
    ...families("none", "علی علي, کتاب كتاب, أحمد احمد, 2024 ٢٠٢٤ ۲۰۲۴ २०२४ ๒๐๒๔"),
  ])("in %s lets %j find one another", expectToMeet);

  it.each([
    ...families("en", "leaf leave, life living, only on, use us, one on, omen oman, abuse abu"),
    ...families("it", "mistero misto, numero nume, lettera letto"),
    ...families("es", "materia matar, primaria primo"),
    ...families("none", "아이 아, 정의 정도"),
  ])("in %s keeps %j apart", async (language, [one, other]) => {
    expect([await marks(language, one, other), await marks(language, other, one)]).toEqual([[], []]);
  });

  it("counts a document once that has forms under two terms", async () => {
    const index = await indexOf({ a: "a leaf among leaves", b: "leaves", c: "bark", d: "root", e: "twig" });
    expect([index.count("leaf"), index.count('"leaf"')]).toEqual([2, 1]);
  });

  it.each([
    ["fr", "mais", "maïs"],
    ["fr", "était", "été"],
    ["es", "te", "té"],
    ["ru", "это", "путь"],
    ["it", "della", "faccia"],
    ["de", "für", "Zeit"],
    ["uk", "що", "рік"],
  ])("in %s takes %s for a stop word, and not %s", (language, small, content) => {
    const analyzer = new Analyzer(language);
    expect([analyzer.isStopWord(small), analyzer.isStopWord(content)]).toEqual([true, false]);
  });

  it.each(Object.keys(LANGUAGES))("in %s copes with any word", (language) => {
    const analyzer = new Analyzer(language);
    expect(analyzer.isStopWord("lighthouse")).toBe(false);
    const words = fc.oneof(fc.string({ unit: "grapheme", minLength: 1 }), fc.stringMatching(/^[a-zа-яé]{1,9}$/));
    fc.assert(
      fc.property(fc.oneof(words, fc.constantFrom("constructor", "ing", "ies")), (word) => {
        const [term, folded] = [analyzer.term(word), analyzer.fold(word)];
        expect(term).toMatch(/./s);
        // Whoever types another spelling that folds alike must get to the word.
        if (analyzer.fold(folded) === folded)
          expect([analyzer.term(folded), ...analyzer.otherTerms(folded)]).toContain(term);
      }),
      { numRuns: 300 },
    );
  });

  it("gives natural's English stems, though it spares the stemmer work", () => {
    const stem = quickened(PorterStemmer);
    const endings =
      "s ies sses ed eed ing y e ll al ance er ic able ant ement ent ou ism ate iti ous ive ize ion ator ful ness bli eli enci logi a o m t i".split(
        " ",
      );
    const word = fc.tuple(
      fc.stringMatching(/^[abeilnorsty]{1,9}$/),
      fc.array(fc.constantFrom(...endings), { maxLength: 2 }),
    );
    fc.assert(
      fc.property(word, ([start, rest]) => {
        const whole = start + rest.join("");
        if (whole.length > 2) expect(stem(whole)).toBe(PorterStemmer.stem(whole));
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
