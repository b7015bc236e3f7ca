import { describe, expect, test } from "vitest";
import { TimeLimit } from "../../../src/ingest/extract/limits.js";
import { readPdf } from "../../../src/ingest/extract/pdf/pdf.js";
import { indexFolder } from "../support.js";
import { FIRST_EXTRA, onePage, PAGE, shown, stream } from "./made-pdf.js";

const extractOf = (bytes, note = () => {}) => readPdf(bytes, new TimeLimit(), note);
const textOf = async (...page) => (await extractOf(onePage(...page))).text;

describe("an accent that is a glyph of its own", () => {
  const differences = "1 /dieresis /acute /cedilla /dotlessi /caron /circumflex";

  test.each([
    ["Gödel", String.raw`[(G) -111 (\001) 444 (odel)] TJ`],
    ["naïve", String.raw`[(na) 27 (\001) 306 (\004ve)] TJ`],
    ["façade", String.raw`[(fa) -83 (\003) 416 (cade)] TJ`],
    ["an École here", String.raw`(an) Tj 15.6 2.5 Td (\002) Tj -1.7 -2.5 Td (Ecole here) Tj`],
    ["Kṛta", "(Kr) Tj 6.9 -2 Td (.) Tj 3.1 2 Td (ta) Tj"],
    ["Viết", String.raw`[(Vi) -111 (\006) 444 (et)] TJ 10 2.5 Td (\002) Tj`],
    ["Wałek", "[(Wa ) 278 (lek)] TJ"],
    ["x^y ´ a. lamp", String.raw`(x^y \002 a. lamp) Tj`],
  ])("gives %s", async (expected, operators) => {
    expect(await textOf(shown(operators), { differences })).toBe(expected);
  });
});

test.each([
  ["¹Walnuts", "^1|Walnuts"],
  ["Smithson a,b and", "Smithson|^a,b| and"],
  ["b University", "^b|University"],
  ["Li ² in km²", "Li|^2| in km|^2"],
  ["in 2020³ the 2nd", "in 2020|^3| the 2|^nd"],
])("a raised mark stands apart in %s", async (expected, runs) => {
  const drawn = runs
    .split("|")
    .map((run) => (run[0] === "^" ? `/F 7 Tf 3.6 Ts (${run.slice(1)}) Tj` : `/F 10 Tf 0 Ts (${run}) Tj`));
  expect(await textOf(shown(drawn.join(" ")))).toBe(expected);
});

test("a ligature is read by its glyph's name", async () => {
  const differences = "14 /f_f_i /T_h.alt /uni00730074 200 /fl";
  expect(await textOf(shown(String.raw`(\017e o\016ce \020a\310e) Tj`), { differences })).toBe("The office stafle");
});

test("a bitmap font without names is read by TeX's codes", async () => {
  const names = Array.from({ length: 255 }, (_, code) => `/a${code + 1}`);
  const font = `/T << /Type /Font /Subtype /Type3 /FontMatrix [.001 0 0 .001 0 0] /FontBBox [0 0 500 700] /FirstChar 1 /LastChar 255
    /Widths [${"500 ".repeat(255)}] /Encoding << /Differences [1 ${names.join("")}] >>
    /CharProcs << ${names.map((name) => `${name} ${FIRST_EXTRA} 0 R`).join(" ")} >> >>`;
  const content = shown(String.raw`[(\020o\036ce\021) -400 (Dvo\260ak) -400 (Stra\377e)] TJ`, "T");
  expect(await textOf(content, { font, objects: [stream("500 0 0 0 500 700 d1 0 0 500 700 re f")] })).toBe(
    "“office” Dvořak Straße",
  );
});

test("the letters of a listing make words", async () => {
  const spaced = (word) => [...word].map((letter) => `(${letter})`).join(" -220 ");
  expect(await textOf(shown(`[${spaced("return")} -900 ${spaced("result")}] TJ`))).toBe("return result");
});

describe("a hyphen at a line's end", () => {
  test("is found in both readings", async () => {
    const content = shown("(a cost-) Tj (effective cure for COVID-) ' (19 by the break-) ' (water wall) '");
    const { index } = await indexFolder({ "a.pdf": onePage(content) });
    const queries = [
      "effective",
      "cost-effective",
      "covid",
      "COVID-19",
      "breakwater",
      "breakwaters",
      '"cost-effective cure"',
    ];
    expect(queries.filter((query) => index.count(query) === 0)).toEqual([]);
  });

  test("is the typesetter's in a hyphenated document, unless both halves are words of it", async () => {
    const lines = [
      "harbour pilots sea level. A har-",
      "bour pi-",
      "lots the break-",
      "water wall at sea-",
      "level now",
    ];
    const { index } = await indexFolder({ "a.pdf": onePage(shown(lines.map((line) => `(${line}) '`).join(" "))) });
    const queries = ['"the breakwater wall"', "water", "break-water", '"at sea-level now"', '"a harbour pilots"'];
    expect(queries.filter((query) => index.count(query) === 0)).toEqual([]);
  });

  test("is dropped if the document has the word in one piece", async () => {
    expect(await textOf(shown("(Breakwater, break-) Tj (water) '"))).toBe("Breakwater, breakwater");
  });
});

describe.each([
  ["from the left", (glyphs) => glyphs],
  ["from the right", (glyphs) => glyphs.toReversed()],
])("right-to-left text that is drawn %s", (_, ordered) => {
  // The glyphs are listed as they stand on the page, from left to right.
  test.each([
    ["שלום עולם", "ם|ל|ו|ע| |ם|ו|ל|ש"],
    ["בשנת 1948 עם Red Hat חדש", "ש|ד|ח| |R|e|d| |H|a|t| |ם|ע| |1|9|4|8| |ת|נ|ש|ב"],
    ["It says שלום עולם here", "I|t| |s|a|y|s| |ם|ל|ו|ע| |ם|ו|ל|ש| |h|e|r|e"],
    ["سلام 3.5 كتب", "\ufe90|\ufe98|\ufedb| |3|.|5| |\ufee1|\ufefc|\ufeb3"],
    ["سلام في", "في| |م|لا|س"],
  ])("reads %s", async (expected, visual) => {
    const characters = visual.split("|");
    const glyphs = characters.map((text, at) =>
      text === " " ? "" : `1 0 0 1 ${72 + 6 * at} 700 Tm <${(65 + at).toString(16)}> Tj`,
    );
    expect(await textOf(shown(ordered(glyphs).join(" "), "U"), { characters })).toBe(expected);
  });
});

describe("annotations", () => {
  const annotated = (annotations, { content = shown("(Plan) Tj"), objects = [] } = {}) => {
    const list = annotations.map((_, at) => `${FIRST_EXTRA + objects.length + at} 0 R`).join(" ");
    const boxed = annotations.map(
      (keys, at) => `<< /Type /Annot /Rect [72 ${600 - 30 * at} 300 ${620 - 30 * at}] ${keys} >>`,
    );
    return onePage(content, {
      page: `/Annots [${list}]`,
      catalog: `/AcroForm << /Fields [${list}] >>`,
      objects: [...objects, ...boxed],
    });
  };
  const wordsIn = async (...pdf) => (await extractOf(annotated(...pdf))).text.split(/\s+/);

  test("comments are read, unless they are hidden", async () => {
    const comments = [
      "/Subtype /Text /Contents (walnut)",
      "/Subtype /Highlight /Contents <feff00e9>",
      "/Subtype /Text /RC (<body><p>pear</p><p>fig&amp;date</p></body>)",
      "/Subtype /Text /F 2 /Contents (hidden)",
      "/Subtype /Link /Contents (link)",
    ];
    expect(await wordsIn(comments)).toEqual(["Plan", "walnut", "é", "pear", "fig&date"]);
  });

  test("a field's value is read once, with or without an appearance", async () => {
    const appearance = stream(
      "BT /F 10 Tf 2 5 Td (drawn) Tj ET",
      "/Subtype /Form /BBox [0 0 228 20] /Resources << /Font << /F 5 0 R >> >>",
    );
    const fields = [
      `/FT /Tx /T (a) /V (drawn) /AP << /N ${FIRST_EXTRA} 0 R >>`,
      "/FT /Tx /T (b) /V (typed)",
      `/Parent ${FIRST_EXTRA + 1} 0 R`,
      "/FT /Ch /Ff 131072 /T (d) /V (no) /Opt [[(se) (Sweden)] [(no) (Norway)]]",
      "/FT /Tx /Ff 8192 /T (e) /V (password)",
      "/FT /Btn /T (f) /V /Yes",
    ].map((keys) => `/Subtype /Widget /F 4 ${keys}`);
    const objects = [appearance, "<< /FT /Tx /T (c) /V (inherited) >>"];
    expect(await wordsIn(fields, { objects })).toEqual(["Plan", "drawn", "typed", "inherited", "Norway"]);
  });

  test("a scan with a comment is still reported", async () => {
    const notes = [];
    const { text } = await extractOf(annotated(["/Subtype /Text /Contents (seen)"], { content: "" }), (note) =>
      notes.push(note),
    );
    expect([text.trim(), notes]).toEqual(["seen", [expect.stringContaining("OCR")]]);
  });
});

test("the outline gives headings at their places, even if it runs in a circle", async () => {
  const [root, tides, neap, maps] = [0, 1, 2, 3].map((at) => `${FIRST_EXTRA + at} 0 R`);
  const objects = [
    `<< /First ${tides} >>`,
    `<< /Title (Tides) /Dest [${PAGE} 0 R /XYZ 0 698 0] /First ${neap} /Next ${maps} >>`,
    `<< /Title (Neap and spring) /A << /S /GoTo /D [${PAGE} 0 R /Fit] >> >>`,
    `<< /Title (Maps) /Dest [${PAGE} 0 R /FitH 640] /Next ${tides} >>`,
  ];
  const content = shown("(Tides) Tj (1 Tides) ' (Neap and) ' (spring) ' (Twice a month.) ' (A chart.) '");
  const { text, headings } = await extractOf(onePage(content, { catalog: `/Outlines ${root}`, objects }));
  expect(headings.map(({ start, end, level, label }) => [label, level, start, text.slice(start, end)])).toEqual([
    ["Tides", 1, text.indexOf("1 Tides"), "1 Tides"],
    ["Neap and spring", 2, text.indexOf("Neap"), "Neap and\nspring"],
    ["Maps", 1, text.indexOf("A chart"), ""],
  ]);
});
