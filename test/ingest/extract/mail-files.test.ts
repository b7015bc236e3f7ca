import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { mailbox, message } from "../made-files.js";
import { indexFolder, read } from "../support.js";
import { compound, docx, readOne, run } from "./packages.js";

const bodyOf = async (name, content) => (await readOne(name, content)).text.replace(/\n\nFrom: .*/s, "");
const labelled = (charset) => `Content-Type: text/plain; charset=${charset}\n`;

describe("a body", () => {
  const prose = "The café sends\nContent-Type: text/html; charset=koi8-r\n\nand charset=iso-8859-1 too";

  test.each([
    ["UTF-8", message("a", prose, labelled("utf-8"))],
    ["UTF-8 that is called Latin-1", message("a", prose, labelled("iso-8859-1"))],
    ["Latin-1", Buffer.from(message("a", prose, labelled("iso-8859-1")), "latin1")],
    ["UTF-7", message("a", iconv.encode(prose, "utf7").toString(), labelled("utf-7"))],
  ])("in %s is not rewritten", async (_, content) => {
    expect(await bodyOf("a.eml", content)).toBe(prose);
  });

  test("lends its charset to headers that should have been ASCII", async () => {
    const { title } = await readOne("a.eml", iconv.encode(message("Гавань", "Привет", labelled("koi8-r")), "koi8-r"));
    expect(title).toBe("Гавань");
  });
});

test("deleted messages are left out, and the others keep their numbers", async () => {
  const marks = ["X-Mozilla-Status: 0009", "X-Mozilla-Status: 0001", "X-Status: AD", "X-Mozilla-Status2: 00200000"];
  const quoting = message("quotes", "X-Mozilla-Status: 0009\n");
  const { documents } = await read("a.mbox", mailbox(...marks.map((mark) => message("a", "b", `${mark}\n`)), quoting));
  expect(documents.map(({ id }) => id)).toEqual(["a.mbox#2", "a.mbox#5"]);
});

test("Apple Mail's files and saved web pages are read, or kept on request", async () => {
  const inner = message("Order", "Two oars");
  const files = {
    "a.emlx": `${inner.length}   \n${inner}<?xml version="1.0"?><plist><key>flags</key></plist>`,
    "b.mht": `MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html
Content-Transfer-Encoding: quoted-printable\n\n<meta charset=3Dkoi8-r><title>Pier</title>=CD=C9=\n=D2\n--b\nContent-Type: text/css\n\np{}\n--b--`,
  };
  expect(await bodyOf("a.emlx", files["a.emlx"])).toBe("Two oars");
  expect(await readOne("b.mht", files["b.mht"])).toMatchObject({ title: "Pier", text: "мир" });
  const { space } = await indexFolder(files, { exact: true });
  expect(Object.values(space.texts())).toEqual(Object.values(files));
});

describe("an Outlook message", () => {
  const wide = (folder, fields) =>
    Object.fromEntries(
      Object.entries(fields).map(([tag, text]) => [`${folder}__substg1.0_${tag}001F`, Buffer.from(text, "utf16le")]),
    );
  /** The list of properties, with one that is a number. */
  const properties = (headerBytes, tag, number) => {
    const bytes = Buffer.alloc(headerBytes + 16);
    bytes.writeUInt32LE(tag, headerBytes);
    bytes.writeUInt32LE(number, headerBytes + 8);
    return bytes;
  };
  const [person, file, item] = [
    "__recip_version1.0_#00000000/",
    "__attach_version1.0_#00000000/",
    "__attach_version1.0_#00000001/",
  ];

  test("gives its people, its attachments and a message inside it", async () => {
    const bytes = compound({
      "__properties_version1.0": Buffer.alloc(32),
      "__nameid_version1.0/__substg1.0_00020102": "",
      ...wide("", {
        "0037": "Berths",
        1000: "Два места",
        "0C1A": "Ida Marsh",
        "0C1F": "/O=PORT/CN=IDA",
        "5D01": "ida@example.org",
      }),
      ...wide(person, { 3001: "Cook", "39FE": "cook@example.org" }),
      [`${person}__properties_version1.0`]: properties(8, 0x0c150003, 2),
      ...wide(file, { 3707: "plan.docx" }),
      [`${file}__substg1.0_37010102`]: docx(`<w:p>${run("pontoon")}</w:p>`),
      ...wide(item, { 3001: "Earlier" }),
      ...wide(`${item}__substg1.0_3701000D/`, { "0037": "Earlier", 1000: "slipway" }),
      [`${item}__substg1.0_3701000D/__properties_version1.0`]: Buffer.alloc(24),
    });
    expect(await readOne("a.msg", bytes)).toEqual({
      id: "a.msg",
      title: "Berths",
      text: "Два места\n\nFrom: Ida Marsh <ida@example.org>\nCc: Cook <cook@example.org>\nAttachments: plan.docx, Earlier\n\npontoon\n\nEarlier\n\nslipway",
      meta: {
        from: "ida@example.org",
        fromName: "Ida Marsh",
        cc: ["cook@example.org"],
        toNames: ["Cook"],
        attachments: ["plan.docx", "Earlier"],
      },
      notes: [],
    });
  });

  test("does without a field that has the wrong type", async () => {
    const bytes = compound({
      "__properties_version1.0": Buffer.alloc(32),
      "__substg1.0_0C1A0102": "Ida",
      ...wide("", { 1000: "Hello" }),
    });
    expect(await readOne("a.msg", bytes)).toEqual({ id: "a.msg", text: "Hello", notes: [] });
  });

  test("may be in a code page, and have its body only in RTF", async () => {
    const rtf = "{\\rtf1 Only rich}";
    const header = Buffer.from("........MELA\0\0\0\0");
    header.writeUInt32LE(rtf.length + 12, 0);
    header.writeUInt32LE(rtf.length, 4);
    const bytes = compound({
      "__properties_version1.0": properties(32, 0x3ffd0003, 1251),
      "__substg1.0_0037001E": iconv.encode("Гавань", "cp1251"),
      "__substg1.0_10090102": Buffer.concat([header, Buffer.from(rtf)]),
    });
    expect(await readOne("a.msg", bytes)).toMatchObject({ title: "Гавань", text: "Only rich" });
  });
});
