import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Index } from "../../../src/index.js";
import { hasPublicData, publicFile } from "../../support/files.js";
import { idsOf, indexOf, markedIn, tinyLayouts } from "../../support/indexes.js";
import { marks } from "./marks.js";

describe("joined and split spellings", () => {
  it.each([
    ["Wi-Fi", "wifi"],
    ["x-ray", "xray"],
    ["anti-inflammatory", "antiinflammatory"],
    ["mother-in-law", "motherinlaw"],
    ["COVID-19", "covid19"],
    ["B-52", "b52"],
    ["555-0199", "5550199"],
    ["won't", "wont"],
    ["shouldn’t", "shouldnt"],
    ["O'Brien", "obrien"],
    ["U.S.S.R", "USSR"],
    ["Ph.D", "PhD"],
    ["node.js", "nodejs"],
    ["ASP.NET", "aspnet"],
    ["AT&T", "ATT"],
    ["I/O", "io"],
    ["1,250,000", "1250000"],
    ["1,25,000", "125000"],
    ["1,299.99", "1299.99"],
    ["12,000,000.50", "12000000.50"],
    ["1.299,99", "1299,99", "de"],
    ["5,000mAh", "5000mah"],
    ["v10.2", "10.2"],
    ["25.000", "25000", "de"],
    ["c'est", "cest", "fr"],
    ["E-Mail", "email", "de"],
    ["какой-то", "какойто", "ru"],
  ])("lets %s and %s find each other", async (split, closed, language = "en") => {
    expect(await marks(split, closed, { language })).toEqual([split]);
    expect(await marks(closed, split, { language })).toEqual([closed]);
  });

  it.each([
    ["500 ml", "500ml"],
    ["2.4 GHz", "2.4GHz"],
    ["iPhone 15", "iphone15"],
    ["ISO 9001", "iso9001"],
    ["PS 5", "PS5"],
    ["1.05 kg", "1.05kg"],
    ["250 g", "250g"],
    ["Python 3", "python3"],
    ["12 500", "12500", "fr"],
  ])("lets %s and %s find each other", async (spaced, closed, language = "en") => {
    expect(await marks(spaced, closed, { language })).toEqual([spaced]);
    expect(await marks(closed, spaced, { language })).toEqual([closed]);
  });

  it.each([
    ["inter-\nnationalization", "internationalization"],
    ["connec-\r\n   tions", "connected", "connec-\r\n   tions"],
    ["har\u00ad\nbour", "harbour"],
    ["long-estab-\nlished", "established", "estab-\nlished"],
    ["Wi-Fi-enabled", "wifi", "Wi-Fi"],
    ["e-books", "ebook"],
    ["sweatshirts", "sweat-shirt"],
    ["x-rayed", "X-rays"],
    ["Saturn", "Saturn’s"],
    ["Saturn's", "Saturn", "Saturn"],
    ["Wi-Fi", "wifi's"],
    ["loadUserProfile", "profiles"],
    ["loadUserProfile", "userprofile"],
    ["XMLHttpRequest", "http"],
    ["decodeBase64Text", "base64"],
    ["TypeScript", "typescript"],
    ["TypeScript", "script"],
    ["user_name", "userName"],
    ["leaves", "leaf"],
    ["2,000 km", "2000km"],
    ["2000 km", "2,000km"],
    ["NATO", "N.A.T.O.'s"],
  ])("finds %j by %s", async (text, query, marked = text) => {
    expect(await marks(text, query)).toEqual([marked]);
  });

  it.each([
    ["école", "l’école", "fr"],
    ["avions", "qu'avion", "fr"],
    ["acqua", "dell'acqua", "it"],
    ["Artagnan", "d'Artagnan", "en"],
  ])("does not require the article of %s in %s", async (text, query, language) => {
    expect(await marks(text, query, { language })).toEqual([text]);
  });

  it("inflects a Ukrainian word that has an apostrophe", async () => {
    expect(await marks("м'ячі", "м'яч", { language: "uk" })).toEqual(["м'ячі"]);
  });

  it.each([
    ["the rapid", "therapid"],
    ["well - come", "wellcome"],
    ["2.5", "25"],
    ["2-5", "25"],
    ["25", "2.5"],
    ["3,14", "314"],
    ["1299.99", "1.299.99"],
    ["she'll", "shell"],
    ["well", "we'll"],
    ["us", "U.S."],
    ["32.\n\nGB", "32GB"],
    ["MHz", "hz"],
    ["cart", "art"],
  ])("does not find %j by %s", async (text, query) => {
    expect(await marks(text, query)).toEqual([]);
  });

  it.each([
    ["Wi-Fi", "wifi"],
    ["wifi", "Wi-Fi"],
    ["t-shirts", "t-shirt"],
    ["Saturn", "Saturn's"],
    ["loadUserProfile", "User"],
    ["32 GB", "32GB"],
  ])("keeps %s from %s in quotes or with case", async (text, query) => {
    expect(await marks(text, query)).toEqual([text]);
    expect(await marks(text, `"${query}"`)).toEqual([]);
    expect(await marks(text, query, { caseSensitive: true })).toEqual([]);
  });

  it("works under every operator", async () => {
    const index = await indexOf([
      { id: "a", title: "Wi-Fi", text: "the router is down" },
      { id: "b", text: "free Wi-Fi router" },
      { id: "c", text: "a wood router" },
    ]);
    expect(idsOf(index.search("router -wifi"))).toEqual(["c"]);
    expect(idsOf(index.search("title:wifi"))).toEqual(["a"]);
    expect(idsOf(index.search("wifi NEAR/0 router"))).toEqual(["b"]);
    expect(idsOf(index.search("free NEAR/1 router"))).toEqual([]);
  });

  it("gives up on a number and a unit that meet far more often by chance, and says so", async () => {
    const chance = Array.from({ length: 400 }, () => `3 ${"of them ".repeat(40)}m`);
    const notices = [];
    const onNotice = (notice) => notices.push(notice);
    expect((await indexOf({ ...chance, closed: "3m" })).count("3m", { onNotice })).toBe(1);
    expect(notices).toEqual([expect.stringContaining('"3 m"')]);
    expect((await indexOf({ ...chance.map((text) => `${text} 3 m`) })).count("3m")).toBe(chance.length);
  });

  it("ranks the spelling that was typed first", async () => {
    const index = await indexOf({ closed: "an email came", split: "e-mail came", none: "tea" });
    expect(idsOf(index.search("email"))).toEqual(["closed", "split"]);
    expect(idsOf(index.search("e-mail"))).toEqual(["split", "closed"]);
  });
});

/** Each of these, with the closed words that find it, and what they mark if that is not all of it. */
const FORMS = {
  "Wi-Fi": ["wifi"],
  wifi: ["wifi"],
  "Wi-Fi-enabled": [["wifi", "Wi-Fi"]],
  "com-\nmittees": ["committee"],
  "com-mit-tee": ["committee"],
  committee: ["committee"],
  "U.S.A": ["usa"],
  "25,000": ["25000"],
  "1,25,000": ["125000"],
  "don't": ["dont"],
  newCommitteeRoom: ["committee", "room"],
  roomKey: ["room"],
  rooms: ["room"],
  "Wi Fi": [],
  "U.S.A.F": [],
};

it("marks and counts every spelling, and scores alike, however the text is cut", async () => {
  const texts = fc.array(fc.array(fc.constantFrom(...Object.keys(FORMS)), { maxLength: 12 }), { maxLength: 12 });
  const scoresOf = (hits) => hits.map(({ id, score }) => [id, score.toFixed(7)]).sort();
  await fc.assert(
    fc.asyncProperty(texts, tinyLayouts, fc.nat(3), async (lists, layout, gone) => {
      const documents = lists.map((forms, at) => ({ id: `d${at}`, text: forms.join("; ") }));
      const [cut, whole] = [layout, undefined].map((layout) => Index.open(":memory:", { create: true, layout }));
      await cut.add(documents);
      await cut.remove([`d${gone}`]);
      await whole.add(documents.filter((_, at) => at !== gone));
      for (const query of ["wifi", "committee", "usa", "25000", "125000", "dont", "room", "absent"]) {
        const markedOf = (form) =>
          FORMS[form].flatMap((finds) => (finds === query ? form : finds[0] === query ? finds[1] : []));
        const expected = lists.map((forms, at) => (at === gone ? [] : forms.flatMap(markedOf)));
        expect(cut.count(query), query).toBe(expected.filter((marked) => marked.length > 0).length);
        expected.forEach((marked, at) => {
          if (at !== gone) expect(markedIn(cut.highlight(`d${at}`, query).text[0]), query).toEqual(marked);
        });
        const options = { limit: Infinity, ranking: "bm25" };
        expect(scoresOf(cut.search(query, options)), query).toEqual(scoresOf(whole.search(query, options)));
      }
      cut.close();
      whole.close();
    }),
    { numRuns: Number(process.env.RUNS ?? 40) },
  );
});

it("tells apart the many terms that share a short hash", async () => {
  const letters = (number) => [...number.toString(5)].map((digit) => "bdkmz"[digit]).join("");
  const texts = Array.from({ length: 600 }, (_, at) => `q${letters(at)}-x`);
  const index = await indexOf({ one: texts.slice(0, 80).join(" "), ...texts });
  for (let at = 0; at < 1200; at++) {
    const expected = at < 80 ? [`${at}`, "one"] : at < texts.length ? [`${at}`] : [];
    expect(idsOf(index.search(`q${letters(at)}x`, { snippets: false })).sort()).toEqual(expected);
  }
});

it.skipIf(!hasPublicData).each(["search-cases.jsonl", "meaning-cases.jsonl", "typing-cases.jsonl"])(
  "holds every line of %s",
  async (name) => {
    for (const line of readFileSync(publicFile(name), "utf8").trim().split("\n")) {
      const { why, documents, query, language, options, hits, first, marked } = JSON.parse(line);
      const found = (await indexOf(documents, { language })).search(query, options);
      if (hits) expect.soft(idsOf(found).sort(), why).toEqual(hits);
      if (first) expect.soft(found[0]?.id, why).toBe(first);
      if (marked) expect.soft(markedIn(found[0].snippet), why).toEqual(marked);
    }
  },
);
