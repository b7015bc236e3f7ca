import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasPublicData, publicFile } from "../../support/files.js";
import { idsOf, indexOf } from "../../support/indexes.js";
import { marks } from "./marks.js";

/** Rows of a text, a query, and what it marks if that is not all of the text. */
function finds(language, rows) {
  it.each(rows)("finds %j by %s", async (text, query, marked = [text]) => {
    expect(await marks(text, query, { language })).toEqual(marked);
  });
}

function misses(language, rows) {
  it.each(rows)("does not find %j by %s", async (text, query) => {
    expect(await marks(text, query, { language })).toEqual([]);
  });
}

describe("stars", () => {
  finds("en", [
    ["lighthouse", "*house"],
    ["Käsebrot", "*ASE*"],
    ["kmalloc_array", "*alloc*", ["kmalloc"]],
    ["AB-1070X", "ab-1*x"],
    ["7*8", "7*8"],
    ["char *name", "*name", ["name"]],
  ]);
  misses("en", [
    ["houses", "*house"],
    ["aba", "ab*ba"],
    ["c t", "c*t"],
    ["cart", '"c*t"'],
  ]);
});

describe("codes", () => {
  finds("en", [
    ["MX-2300RL4", "mx2300rl4"],
    ["MX-2300RL4", "MX-2300-RL4"],
    ["MX2300RL4", "MX-2300-RL4"],
    ["QRS-4471-ZB9000X", "qrs4471zb9000x"],
    ["CD4017BE", "4017be"],
    ["LM317T", "lm317"],
    ["PO007731", "007731"],
    ["PO007731", "7731"],
    ["LM317 LM317T LM3170", "lm317", ["LM317", "LM317T"]],
    ["KX-TG6811 KXTG6811", "kxtg6811", ["KX-TG6811", "KXTG6811"]],
  ]);
  misses("en", [
    ["125000", "25000"],
    ["A177310", "7731"],
    ["v2.500", "v2500"],
    ["1100ml", "100ml"],
    ["9f86d081884c7d659a2feaa0c55ad015a3bf4f1b", "081884"],
  ]);
});

describe("a word as two", () => {
  finds("en", [
    ["door mats", "doormat"],
    ["door\nmat", "doormats"],
  ]);
  misses("en", [
    ["door. Mat", "doormat"],
    ["in valid", "invalid"],
    ["app like", "applikation"],
  ]);

  it("is tried only if the index lacks it, and with a notice", async () => {
    const notices = [];
    const onNotice = (notice) => notices.push(notice);
    const index = await indexOf({ open: "a door mat", apart: "a bath for the room" });
    expect(idsOf(index.search("doormat bathroom", { onNotice }))).toEqual(["open"]);
    await index.add([{ id: "closed", text: "a doormat" }]);
    expect(idsOf(index.search("doormat", { onNotice }))).toEqual(["closed"]);
    expect(notices).toEqual([expect.stringContaining('"door mat"')]);
  });
});

describe("British and American spellings", () => {
  const PAIRS = `harbours/harbors unfavourable/unfavorable centre/center kilometres/kilometers realised/realized
    analyse/analyze defence/defense catalogue/catalog travelled/traveled fulfil/fulfill anaemia/anemia grey/gray
    colourise/colorize manoeuvre/maneuver`;
  const pairs = PAIRS.split(/\s+/).map((pair) => pair.split("/"));
  finds("en", [...pairs, ...pairs.map((pair) => pair.toReversed()), ["coloured", "colors"]]);
  const FALSE = "tour/tor four/for timbre/timber prise/prize filled/filed scour/scor organ/organise acre/acer poet/pet";
  misses(
    "en",
    FALSE.split(" ").flatMap((pair) => [pair.split("/"), pair.split("/").reverse()]),
  );
  misses("fr", [["colour", "color"]]);
});

describe("scripts without spaces", () => {
  finds("none", [
    ["电脑的屏幕", "电脑屏幕", ["电脑", "屏幕"]],
    ["电脑屏幕", "电脑屏幕"],
    ["电脑屏幕", "如何电脑的屏幕？", ["电脑", "屏幕"]],
    ["上\n海", "上海"],
    ["电脑的屏幕", "+電腦屏幕", ["电脑", "屏幕"]],
    ["頭髮", "头发"],
    ["这里", "這裏"],
    ["用Wi-Fi的设置", "wifi设置", ["Wi-Fi", "设置"]],
    ["ねこ", "ネコ"],
    ["プリンタ", "プリンター"],
    ["大阪で古い地図", "大阪の地図", ["大阪", "地図"]],
  ]);
  misses("none", [
    ["向上，海水", "上海"],
    ["向上，海水", '"上海"'],
    ["图书很多的旅馆", "图书馆"],
    ["第4回，3回", "第3回"],
    ["カレンダー", "カレー"],
    ["电脑的屏幕", '"电脑屏幕"'],
  ]);

  it.each(["default", "bm25"])(
    "puts the whole run first in the ranking %s, and excludes only that",
    async (ranking) => {
      const texts = { apart: "屏幕，电脑，屏幕，电脑", whole: `${"今天很冷。".repeat(40)}电脑屏幕`, one: "电脑" };
      const index = await indexOf(texts, { language: "none" });
      expect(idsOf(index.search("电脑屏幕", { ranking }))).toEqual(["whole", "apart", "one"]);
      expect(idsOf(index.search("电脑 -电脑屏幕")).sort()).toEqual(["apart", "one"]);
    },
  );
});

describe("attached words", () => {
  finds("ar", [
    ["وبالمدرسة", "مدرسة"],
    ["للمدرسة", "المدرسة"],
    ["مدرسة", "بالمدرسة"],
  ]);
  finds("none", [
    ["ובבית", "בית"],
    ["בעיר", "העיר"],
  ]);
  misses("none", [
    ["بحر", "حر"],
    ["שלום", "ום"],
  ]);
});

describe("compounds", () => {
  finds("de", [
    ["Gartenschläuche", "Schlauch"],
    ["Küchentisch", "Tisch"],
    ["Wanderschuhe", "Schuh"],
    ["Versicherungsvertrag", "Versicherung"],
    ["Fußballtrikot", "Fußball Trikot"],
    ["Haustür am Haus", "Tür", ["Haustür"]],
  ]);
  finds("nl", [["bakfietsen", "fiets"]]);
  finds("sv", [["barncykel", "cykel"]]);
  finds("da", [["husforsikringen", "forsikring"]]);
  misses("de", [
    ["Kaufpreis", "Reis"],
    ["Wildschwein", "Wein"],
    ["praktisch", "Tisch"],
    ["Polizei", "Ei"],
    ["Apparat", "Rat"],
    ["laufende", "Ende"],
    ["durchaus", "Haus"],
    ["verstehen", "stehen"],
    ["Handlung", "Hand"],
  ]);
  misses("en", [["lighthouse", "house"]]);

  it.skipIf(!hasPublicData)("finds only true ones in a novel", async () => {
    const text = readFileSync(publicFile("data/languages/de-kafka-die-verwandlung.txt"), "utf8");
    const index = await indexOf({ ...[...new Set(text.match(/\p{L}+/gu))] }, { language: "de" });
    const found = (query) => index.search(query, { limit: 50 }).map(({ snippet }) => snippet.text);
    expect(found("Zimmer")).toEqual(expect.arrayContaining(["Wohnzimmer", "Zimmerherren"]));
    for (const query of ["Eis", "Ohr", "Rat", "Ende", "Wein", "Esel"])
      expect(
        found(query).filter((word) => word.length > query.length + 3),
        query,
      ).toEqual([]);
  });
});

describe("synonyms", () => {
  const TEXTS = {
    couch: "two couches",
    sofa: "a sofa",
    tv: "a TV",
    set: "old television sets",
    apart: "set the television",
  };

  async function shop() {
    const index = await indexOf({
      ...TEXTS,
      it: "it is",
      IT: "the IT desk",
      notebook: "a notebook",
      laptop: "a laptop",
    });
    const groups = [
      ["couch", "sofa"],
      ["tv", "television set"],
      ["computing", "IT"],
      { from: ["laptop"], to: ["notebook"] },
    ];
    await index.setSynonyms(groups);
    return index;
  }

  it.each([
    ["sofas", ["sofa", "couch"]],
    ["tv", ["tv", "set"]],
    ["television sets", ["set", "apart", "tv"]],
    ["television", ["set", "apart"]],
    ["computing", ["IT"]],
    ["laptop", ["laptop", "notebook"]],
    ["notebook", ["notebook"]],
    ['"sofa"', ["sofa"]],
    ["two -sofa", ["couch"]],
  ])("answers %s", async (query, expected) => {
    expect(idsOf((await shop()).search(query, { all: true }))).toEqual(expected);
  });
});

it.each([
  ["color", "colour"],
  ["Trikot", "Handballtrikot", "de"],
  ["图书馆", "圖書館", "none"],
  ["lm317", "LM317T"],
])("ranks %s above a rare and repeated %s", async (typed, other, language) => {
  const texts = Array.from({ length: 20 }, () => `${typed} ${"x ".repeat(30)}`);
  const index = await indexOf(
    [...texts.map((text, id) => ({ id, text })), { id: "other", title: other, text: other }],
    { language },
  );
  expect(idsOf(index.search(typed, { limit: 30 })).indexOf("other")).toBe(texts.length);
});

it.each([
  ["moon^3 tide", "moon"],
  ["moon tide^3", "tide"],
  ["moon^0.2 tide", "tide"],
  ['moon OR "tide"^2', "tide"],
  ["moon (tide ebb)^2", "tide"],
  ["moon text:ti*^2", "tide"],
  ["x^2", "power"],
])("weighs %s", async (query, first) => {
  const index = await indexOf({ x: "x", moon: "moon", tide: "tide", power: "x^2" });
  expect(index.search(query)[0].id).toBe(first);
});
