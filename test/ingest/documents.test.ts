import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { lines, pdf, withParts, wordDocument } from "./made-files.js";
import { fixture, indexFolder, read } from "./support.js";

const documentOf = async (name, content, options) => (await read(name, content, options)).documents[0];

describe("a report that another program wrote", () => {
  const paths = ["pandoc", "libreoffice"].flatMap((by) =>
    ["docx", "odt", "epub", "rtf"].map((to) => `${by}/report.${to}`),
  );

  test.each(paths)("%s gives its title and all its text, with no markup", async (path) => {
    const { title, text } = await documentOf(path, fixture(path), { named: false });
    expect(title).toBe("Harbour survey");
    // Books number their footnotes and put them after each chapter, and some files spell out their bullets.
    const plain = text.replace(/(?<![AB])1\.?|•|↩\ufe0e/g, "").replace(/\s+/g, " ");
    expect(plain).toContain(" Sounded at low tide.");
    // LibreOffice leaves a table's header out of a book.
    const header = path === "libreoffice/report.epub" ? "" : "Berth Owner ";
    expect(plain.replace(" Sounded at low tide.", "").trim()).toBe(
      "Harbour survey Moorings The breakwater shelters forty boats from the north. Crème brûlée costs 5 € at the " +
        `“café”. Привет, гавань. Το λιμάνι. 港の灯台。 ${header}A1 Kestrel B2 Petrel Dredging silt gravel`,
    );
  });

  test.each([
    ["report.doc", "pandoc/report.docx"],
    ["report.doc", "pandoc/report.rtf"],
    ["report.docx", "pandoc/report.odt"],
    ["download", "libreoffice/slides.pdf"],
    ["REPORT.DOCX", "pandoc/report.docx"],
  ])("is known under the name %s though it is %s, gzipped or not", async (name, path) => {
    const { text } = await documentOf(path, fixture(path));
    for (const bytes of [fixture(path), gzipSync(fixture(path))]) {
      expect((await documentOf(name, bytes, { named: false })).text).toBe(text);
    }
  });

  test("a snippet does not repeat the title", async () => {
    const { index } = await indexFolder({ "a.docx": fixture("pandoc/report.docx") });
    expect(index.search("harbour")[0].snippet.text).toMatch(/^Moorings/);
  });
});

describe("Word", () => {
  const run = (text, style = "") => `<w:r><w:rPr>${style}</w:rPr><w:t>${text}</w:t></w:r>`;

  test("gives the text as it stands after tracked changes, and a text box once", async () => {
    const box = `<w:p>${run("boxed")}</w:p>`;
    const body = `<w:p>${run("sea")}<w:del>${run("old")}</w:del><w:ins>${run("weed")}</w:ins>${run("x", "<w:vanish/>")}
      <w:r><w:instrText>PAGE</w:instrText></w:r></w:p><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback>`;
    expect(await documentOf("a.docx", wordDocument(body))).toEqual({ id: "a.docx", text: "seaweed\n\nboxed" });
  });

  test("takes a first paragraph in large type for the title", async () => {
    const titleAt = async (size) => {
      const body = `<w:p/><w:p>${run("Tide table", `<w:sz w:val="${size}"/>`)}</w:p><w:p>${run("High at noon")}</w:p>`;
      return (await documentOf("a.docx", wordDocument(body))).title;
    };
    expect([await titleAt(40), await titleAt(22)]).toEqual(["Tide table", undefined]);
  });
});

describe("RTF", () => {
  test.each([
    ["the document's code page", String.raw`\ansicpg1251 \'cc\'e8\'f0`, "Мир"],
    ["a font's charset", String.raw`{\fonttbl{\f1\fcharset128 Gothic;}}\f1 \'93\'fa\'96\'7b`, "日本"],
    ["Unicode and its substitutes", String.raw`\uc2\u8364 EU!\uc0\u-10179\u-8704`, "€!😀"],
    ["pictures and fields", String.raw`a{\pict 89504e}{\field{\*\fldinst LINK}{\fldrslt b}}{\pict\bin2 }}}c`, "abc"],
    ["escapes", String.raw`\{a\\b\}\par c\line d\tab e`, "{a\\b}\n\nc\nd\te"],
  ])("%s", async (_, body, text) => {
    expect((await documentOf("a.rtf", `{\\rtf1\\ansi ${body}}`)).text).toBe(text);
  });
});

test.each(["utf8", "utf16le", "latin1"])("RTF with unescaped letters in %s", async (encoding) => {
  const rtf = `${encoding === "utf16le" ? "\ufeff" : ""}{\\rtf1\\ansi \\par {\\fs40 Crème}\\par br\\'fblée}`;
  expect(await documentOf("a.rtf", Buffer.from(rtf, encoding))).toEqual({
    id: "a.rtf",
    title: "Crème",
    text: "Crème\n\nbrûlée",
  });
});

describe("notebooks", () => {
  test("one that pandoc wrote", async () => {
    const { title, text } = await documentOf("a.ipynb", fixture("pandoc/report.ipynb"), { named: false });
    expect([title, text]).toEqual(["Moorings", expect.stringMatching(/^# Moorings\n\nThe break[^{}"]*low tide\.$/)]);
  });

  test("give cells and what they printed, but no pictures", async () => {
    const outputs = [
      { output_type: "stream", text: ["\x1b[31mhigh\x1b[0m\n", "low\n"] },
      { output_type: "display_data", data: { "image/png": "iVBORw0KGgo", "text/plain": "<Figure>" } },
      { output_type: "execute_result", data: { "text/plain": ["42"] } },
    ];
    const cells = [
      { cell_type: "code", source: ["# no title\n", "plot()"], outputs },
      { cell_type: "markdown", source: "# Tides" },
    ];
    expect(await documentOf("a.ipynb", JSON.stringify({ cells }))).toEqual({
      id: "a.ipynb",
      title: "Tides",
      text: "# no title\nplot()\n\nhigh\nlow\n\n42\n\n# Tides",
    });
  });
});

describe("pages and slides", () => {
  const pageOf = (index, word) => index.search(word)[0].snippet.page;

  test.each(["pandoc/slides.pptx", "libreoffice/slides.pptx", "libreoffice/slides.odp", "libreoffice/slides.pdf"])(
    "a hit in %s names its slide",
    async (path) => {
      const { index } = await indexFolder({ [path]: fixture(path) });
      expect(index.get(`d/${path}`).title).toBe("Lighthouse keeping");
      const words = ["lighthouse", "wick", "foghorn", "thirty", "thursdays"];
      expect(words.map((word) => pageOf(index, word))).toEqual([1, 1, 2, 2, 3]);
      expect(index.count("paraffin")).toBe(path.endsWith("pdf") ? 0 : 1);
    },
  );

  test("slides are counted in the order shown, not by the names of their parts", async () => {
    const swap = (xml) => xml.replace(/slide([13])\.xml/g, (_, number) => `slide${4 - number}.xml`);
    const { index } = await indexFolder({
      "a.pptx": withParts("pandoc/slides.pptx", { "ppt/_rels/presentation.xml.rels": swap }),
    });
    expect([pageOf(index, "thursdays"), pageOf(index, "wick")]).toEqual([1, 3]);
  });

  test("empty pages count, and the numbers survive compact", async () => {
    const { index } = await indexFolder({
      "a.pdf": pdf(["", lines("anchor"), "", "", lines("buoy"), ""]),
      "b.txt": "cleat",
    });
    await index.remove(["d/b.txt"]);
    await index.compact();
    expect([pageOf(index, "anchor"), pageOf(index, "buoy")]).toEqual([2, 5]);
  });
});

describe("PDF", () => {
  const body = Array.from({ length: 12 }, () => "The quay was rebuilt in stone after the storm.");

  test.each([
    ["the stated title", "Survey", [["Large", 20], ...body], "Survey"],
    [
      "the largest type",
      undefined,
      ["Draft", ["Sea walls and", 20], ["their upkeep", 20], ...body],
      "Sea walls and their upkeep",
    ],
    ["the largest type over a placeholder", "Microsoft Word - a.doc", [["Quays", 20], ...body], "Quays"],
    ["nothing where all type is alike", undefined, body, undefined],
    ["nothing from section headings", undefined, ["Page one", ["Name", 14], ...body, ["Options", 14]], undefined],
  ])("the title is %s", async (_, title, page, expected) => {
    expect((await documentOf("a.pdf", pdf([lines(...page)], { title }))).title).toBe(expected);
  });

  const REFERENCE = "/usr/share/debian-reference/debian-reference.en.pdf";
  const hasReference = existsSync(REFERENCE) && spawnSync("pdftotext", ["-v"]).error === undefined;

  test.skipIf(!hasReference)("98% of pdftotext's words are on the same page of the Debian Reference", async () => {
    const wordsOf = (text) => text.normalize("NFKC").match(/[\p{L}\p{N}]+/gu) ?? [];
    const { documents, reading } = await read("a.pdf", readFileSync(REFERENCE));
    const { pages } = reading.origin;
    const theirs = spawnSync("pdftotext", [REFERENCE, "-"], { encoding: "utf8", maxBuffer: 2 ** 26 }).stdout;
    const found = theirs.split("\f").flatMap((page, at) => {
      const ours = new Set(wordsOf(documents[0].text.slice(pages[at], pages[at + 1])));
      return wordsOf(page).map((word) => ours.has(word));
    });
    expect(found.length).toBeGreaterThan(50_000);
    expect(found.filter(Boolean).length / found.length).toBeGreaterThan(0.98);
  });
});

describe.each(["xlsx", "ods"])("a spreadsheet in %s", (type) => {
  const [name, bytes] = [`stock.${type}`, fixture(`libreoffice/stock.${type}`)];

  test("is a table, with values as the sheet shows them, and loses nothing around the table", async () => {
    const first = { sheet: "Ropes", bought: "2024-02-29", price: 0.3, discount: "15%", shelf: "007" };
    const second = { sheet: "Ropes", bought: "2023-12-01T14:30:00", price: 12, discount: 12, shelf: 12 };
    expect((await read(name, bytes, { named: false })).documents).toEqual([
      { id: "R1", title: "Hemp rope", text: "Tarred & coiled\nby hand", meta: first },
      { id: "R2", text: "Braided nylon", meta: second },
      { id: `${name}#3`, title: "Total", text: "", meta: { sheet: "Ropes", price: 12.3 } },
      { id: `${name}#4`, title: "Ropes", text: "Chandlery stock", meta: { sheet: "Ropes" } },
      { id: `${name}#5`, title: "Tides", text: "port\tmetres\nOban\t3.5", meta: { sheet: "Tides" } },
    ]);
  });

  test("takes the options of a CSV file", async () => {
    const { documents } = await read(name, bytes, { idField: "port", textField: ["metres"] });
    expect(documents.at(-1)).toEqual({ id: "Oban", text: "3.5", meta: { sheet: "Tides" } });
    await expect(read(name, bytes, { textField: ["depth"] })).rejects.toThrow(/there is no field "depth"/);
  });
});

test("a spreadsheet without a column for the text is one document", async () => {
  const bytes = withParts("libreoffice/stock.xlsx", {
    "xl/sharedStrings.xml": (xml) => xml.replace(">text<", ">make<"),
  });
  const { documents } = await read("a.xlsx", bytes, { named: false });
  expect(documents).toEqual([
    { id: "a.xlsx", text: expect.stringMatching(/^Ropes\n.*R2\t\tBraided nylon.*Oban\t3.5$/s) },
  ]);
});
