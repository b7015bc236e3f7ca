import { describe, expect, test } from "vitest";
import { fixture, indexFolder, read } from "../support.js";
import { compound, docx, links, pptx, readOne, run, shape, xlsx, zip } from "./packages.js";

describe("what LibreOffice shows is found", () => {
  async function lost(path, queries) {
    const { found, summary } = await indexFolder({ [path]: fixture(path) });
    expect(summary.warnings).toEqual([]);
    return queries.filter((query) => found(query).length === 0);
  }

  test.each(["doc", "docx", "odt", "rtf"])("in a document saved as %s, and what it hides is not", async (type) => {
    const shown =
      '"50 µg"|1st|Smithson|census|hyphens|x-ray|Привет|greenhouse|図書館|Approved|Boxed|Footnoted|Commented|Letterhead';
    // An RTF file has only a picture of the chart, and a .doc file of the equation.
    const objects = [type !== "rtf" && "Harvest", type !== "doc" && "velocity"].filter(Boolean);
    const hidden = ["struck", "concealed", "Pending", '"50 g"', "34"];
    expect(await lost(`libreoffice/orchard.${type}`, [...shown.split("|"), ...objects, ...hidden])).toEqual(hidden);
  });

  test.each(["xls", "xlsx", "ods"])("in a workbook saved as %s", async (type) => {
    const shown = "Walnut café Гавань 1,234.50 1234.50 1234.5 February 2024-02-29 Commented Boxed Привет Harvest";
    expect(await lost(`libreoffice/costs.${type}`, [...shown.split(" "), "Page"])).toEqual(["Page"]);
  });
});

describe("Word", () => {
  const raised = (text) => run(text, '<w:vertAlign w:val="superscript"/>');
  const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;
  const choice = (first, second) =>
    `<mc:AlternateContent><mc:Choice>${first}</mc:Choice><mc:Fallback>${second}</mc:Fallback></mc:AlternateContent>`;

  test.each([
    [
      "raised letters",
      `${run("Li")}${raised("a")}${run("on the 2")}${raised("nd")}${run(", M")}${raised("me")}`,
      "Li a on the 2nd, Mme",
    ],
    ["a run in Symbol", run("5 ") + run("mW", '<w:rFonts w:ascii="Symbol"/>'), "5 μΩ"],
    ["a dingbat", `<w:r><w:sym w:font="Wingdings" w:char="F04A"/></w:r>${run("yes")}`, " yes"],
    ["a fallback that alone has text", choice("<x:new/>", run("old")) + choice(run("er"), run("est")), "older"],
    [
      "a content control in a word",
      `${run("sea")}<w:sdt><w:sdtPr><w:text/></w:sdtPr>${run("weed")}</w:sdt>`,
      "seaweed",
    ],
    [
      "a list's default entry",
      '<w:ddList><w:default w:val="1"/><w:listEntry w:val="No"/><w:listEntry w:val="Yes"/></w:ddList>',
      "Yes",
    ],
    ["WordArt", `${run("over")}<v:textpath string="DRAFT"/>${run("leaf")}`, "overleaf\n\nDRAFT"],
    ["a matrix", `<m:oMath><m:m><m:mr><m:e>${math(1)}</m:e><m:e>${math(2)}</m:e></m:mr></m:m></m:oMath>`, "1 2"],
  ])("%s", async (_, runs, text) => {
    expect((await readOne("a.dotm", docx(`<w:p>${runs}</w:p>`))).text).toBe(text);
  });

  test("reads the parts that its parts link to, and embedded files, and warns of one that is missing", async () => {
    const dropped = Buffer.from("....\x02\0n.txt\0C:\\n.txt\0\0\0\x03\0\x02\0\0\0t\0\x07\0\0\0dropped", "latin1");
    const { text, notes } = await readOne(
      "a.docx",
      docx('<w:altChunk r:id="r0"/>', {
        "word/_rels/document.xml.rels": links(
          ["aFChunk", "c.dat"],
          ["header", "h.xml"],
          ["package", "e.xlsx"],
          ["oleObject", "o.bin"],
          ["footnotes", "gone.xml"],
        ),
        "word/c.dat": "<html><p>from the <b>w</b>eb<footer>signed</footer>",
        "word/h.xml": "<w:hdr/>",
        "word/_rels/h.xml.rels": links(["somethingNew", "new.xml"], ["header", "h.xml"]),
        "word/new.xml": shape("novel"),
        "word/e.xlsx": xlsx({ Sheet1: [["embedded"]] }),
        "word/o.bin": compound({ "\x01Ole10Native": dropped }),
      }),
    );
    expect(text).toBe("from the web\n\nsigned\n\nnovel\n\nembedded\n\ndropped");
    expect(notes).toEqual(["a.docx: left out a part, because its part word/gone.xml is missing."]);
  });
});

test("a slide has its chart, its comments and its layout's fixed text, and a missing slide keeps its number", async () => {
  const { index, summary } = await indexFolder({
    "a.potx": pptx(3, {
      "s0.xml": shape("first"),
      "_rels/s0.xml.rels": links(["slide", "s2.xml"]),
      "s2.xml": shape("third"),
      "_rels/s2.xml.rels": links(["chart", "c.xml"], ["comments", "m.xml"], ["slideLayout", "l.xml"]),
      "c.xml":
        "<c:ser><c:f>Data!A1</c:f><c:pt><c:v>plum</c:v></c:pt><c:pt><c:v>pear</c:v></c:pt><c:numCache><c:formatCode>0%</c:formatCode><c:pt><c:v>0.25</c:v></c:pt></c:numCache></c:ser>",
      "m.xml": "<p:cm><p:text>check</p:text></p:cm>",
      "l.xml": `<p:l>${shape("Click to edit", "<p:ph/>")}${shape("Internal")}</p:l>`,
    }),
  });
  expect(index.get("d/a.potx").text).toBe("first\n\nthird\n\nplum\tpear\t25%\n\ncheck\n\nInternal");
  expect(index.search("pear")[0].snippet.page).toBe(3);
  expect(summary.warnings).toEqual([expect.stringContaining("left out slide 2")]);
});

describe("Excel", () => {
  const notes = { "_rels/s0.xml.rels": links(["comments", "n.xml"]), "n.xml": "<c><text><t>frayed</t></text></c>" };
  const table = [
    ["text", "price"],
    ["rope", [1234.5, 4]],
  ];

  test("shows numbers in their built-in formats, and then gives their other forms", async () => {
    const cells = [
      [1234.5, 4],
      [1 / 3, 2],
      [45351, 15],
      [0.75, 18],
    ];
    expect((await readOne("a.xltx", xlsx({ Sheet1: [cells] }))).text).toBe(
      "1,234.50\t0.33\t29-Feb-24\t6:00 PM\n\n1234.50\t1234.5\t2024-02-29\t18:00:00",
    );
  });

  test("a table's notes come after all records, whose numbers and values they leave alone", async () => {
    const { documents } = await read("a.xlsx", xlsx({ A: table, B: table }, notes));
    expect(documents.map(({ id, text, meta }) => [id, text, meta.price])).toEqual([
      ["a.xlsx#1", "rope", 1234.5],
      ["a.xlsx#2", "rope", 1234.5],
      ["a.xlsx#3", "frayed", undefined],
    ]);
  });

  test("in a file that was named, the name of a table's sheet finds its first row", async () => {
    const { index, space, found } = await indexFolder(
      { "a.xlsx": xlsx({ Stock: [...table, table[1]] }) },
      { exclude: ["*"] },
    );
    await index.addFiles([space.path("d/a.xlsx")]);
    await index.compact();
    expect([found("stock"), found(null, { where: "file.name=a.xlsx" })]).toEqual([
      ["a.xlsx#1"],
      ["a.xlsx#1", "a.xlsx#2"],
    ]);
  });

  test("the name of a table's sheet is found in a folder, and adds no record to a file that was named", async () => {
    const titles = async (named) =>
      (await read("a.xlsx", xlsx({ Stock: table }), { named })).documents.map(({ title }) => title);
    expect([await titles(false), await titles(true)]).toEqual([[undefined, "Stock"], [undefined]]);
  });

  test("is read without a sheet that is missing, but not without any", async () => {
    const { text, notes } = await readOne("a.xlsx", xlsx({ Gone: null, Sheet2: [["kept"]] }));
    expect([text, notes]).toEqual(["kept", [expect.stringContaining('the sheet "Gone"')]]);
    expect((await read("a.xlsx", xlsx({ Gone: null }))).skip).toBe("broken: none of its sheets can be read");
  });
});

test("an OpenDocument form gives what its controls show", async () => {
  const controls = `<f:text f:value="old" f:current-value="typed"/><f:password f:value="secret"/><f:checkbox f:label="Agree" f:value="on"/>
    <f:listbox><f:option f:label="red"/><f:option f:label="blue" f:current-selected="true"/></f:listbox>`;
  const bytes = zip({
    "content.xml": `<o:text><o:forms><f:form>${controls}</f:form></o:forms><t:p>Form</t:p></o:text>`,
  });
  expect((await readOne("a.odt", bytes)).text).toBe("Form\n\ntyped\n\nAgree\n\nblue");
});

test.each([
  ["a Western font in a Russian file", String.raw`\ansicpg1251{\fonttbl{\f0\fcharset0 A;}}\'ec \f0\'e9`, "м é"],
  ["text that is given twice", String.raw`{\upr{?}{\*\ud{\u937?}}}m`, "Ωm"],
  ["a symbol's field", String.raw`5 {\field{\*\fldinst SYMBOL 109 \\f "Symbol"}{\fldrslt}}g`, "5 μg"],
  ["a font of symbols", String.raw`{\fonttbl{\f1\fcharset2{\*\panose 0505}Symbol;}}5 {\f1 m}g`, "5 μg"],
])("RTF with %s", async (_, body, text) => {
  expect((await readOne("a.rtf", `{\\rtf1 ${body}}`)).text).toBe(text);
});

describe("a book", () => {
  const book = zip({
    "b.opf": `<package><dc:title>Sea</dc:title><dc:creator>Ida Marsh</dc:creator><item id="a" href="lost.html"/><item id="b" href="é.html"/>
      <item id="c" href="notes.html" media-type="text/html"/><itemref idref="a"/><itemref idref="b"/></package>`,
    "é.html": '<p>Start</p><h2 id="ebb">Ebb tide</h2><p>mudflats</p>',
    "notes.html": "<p>endnote</p>",
  });

  test("is read without a chapter, with its notes and its author, and with names that lack the flag for UTF-8", async () => {
    const bytes = Buffer.from(book);
    // In the zip's directory, the flags' high byte stands 37 bytes before the name.
    bytes[bytes.lastIndexOf("é.html") - 37] = 0;
    const { text, notes } = await readOne("a.epub", bytes);
    expect(text).toBe("Start\n\nEbb tide\n\nmudflats\n\nendnote\n\nIda Marsh");
    expect(notes).toEqual(["a.epub: left out a chapter, because its part lost.html is missing."]);
  });

  test.each([
    ["a.epub", book, "mudflats", { heading: "Ebb tide", anchor: "ebb" }],
    ["a.docx", fixture("libreoffice/orchard.docx"), "greenhouse", { heading: "Under glass", anchor: "glass" }],
    ["a.odt", fixture("libreoffice/orchard.odt"), "greenhouse", { heading: "Under glass", anchor: "glass" }],
    ["b.docx", fixture("pandoc/report.docx"), "gravel", { heading: "Dredging", anchor: "dredging" }],
    [
      "a.ipynb",
      JSON.stringify({
        cells: ["# Sea\nsalt", "## Ebb *tide*", "mudflats"].map((source) => ({ cell_type: "markdown", source })),
      }),
      "mudflats",
      { heading: "Ebb tide", anchor: "Ebb-tide" },
    ],
  ])("and %s have sections", async (name, bytes, word, section) => {
    const { index } = await indexFolder({ [name]: bytes });
    expect(index.search(word)[0].section).toEqual(section);
  });
});

test("a notebook gives the words of an output's richer form", async () => {
  const outputs = [
    { data: { "text/html": "<table><td>plum<td>pear", "text/plain": "<HTML object>" } },
    { data: { "text/html": "<p>fig<p>lime", "text/plain": "fig ..." } },
  ];
  expect((await readOne("a.ipynb", JSON.stringify({ cells: [{ outputs }] }))).text).toBe(
    "plum pear\n\nfig ...\n\nlime",
  );
});

test("a file with one of Office's extensions is read as what it is", async () => {
  const texts = {
    "a.doc": "<html xmlns:w=w><p>caf&eacute;",
    "a.xls": "<table><td>café",
    "a.dot": "café",
    "a.msg": "café",
  };
  for (const [name, content] of Object.entries(texts)) expect((await readOne(name, content)).text).toBe("café");
  for (const name of ["old.docx", "download"]) {
    expect((await readOne(name, fixture("libreoffice/orchard.doc"))).text).toMatch(/^Orchard notes/);
  }
  expect((await read("a.ppt", compound({ "PowerPoint Document": "x" }))).binary).toBe(true);
});

test("a file of Word 95 gives its text", async () => {
  const text = Buffer.from("Tide \x13PAGE\x142\x15 ta\x1fbles\rHigh water\r", "latin1");
  const header = Buffer.alloc(32);
  header.writeUInt32LE(32, 24);
  header.writeUInt32LE(32 + text.length, 28);
  const bytes = compound({ WordDocument: Buffer.concat([header, text]) });
  expect((await readOne("a.doc", bytes)).text).toBe("Tide 2 tables\n\nHigh water");
});

test("a compound file whose sectors form a loop is broken", async () => {
  const bytes = fixture("libreoffice/orchard.doc");
  const [table, directory] = [bytes.readUInt32LE(76), bytes.readUInt32LE(48)];
  bytes.writeUInt32LE(directory, 512 * (table + 1) + 4 * directory);
  expect((await read("a.doc", bytes)).skip).toBe("broken: it is damaged or cut short");
});
