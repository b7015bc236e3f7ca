import { readFileSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { applyPatches, makePatches } from "../../src/ingest/encoding/patches.js";
import { hasPublicData, publicFile } from "../support/files.js";
import { read } from "./support.js";

const textOf = async (content, options = {}) => (await read("a.txt", content, options)).documents[0].text;

const NOTES = {
  french: "Le café de la gare était fermé à Noël.\n",
  italian: "Il treno è partito.\n",
  german: "Grüße aus München, schöne Straße!\n",
  finnish: "Hyvää päivää\n",
  quotes: "It costs €5 – “cheap”, isn’t it?\n",
  polish: "Zażółć gęślą jaźń, proszę pana.\n",
  czech: "Příští týden půjdeme večer do města.\n",
  turkish: "Bugün hava çok güzel, dışarı çıkacağız.\n",
  russian: "Привет, как твои дела?\n",
  greek: "Καλημέρα, τι κάνεις σήμερα;\n",
  hebrew: "שלום לכולם, מה שלומכם היום\n",
  arabic: "مرحبا بكم في المدينة القديمة\n",
  thai: "วันนี้อากาศดีมาก\n",
  japanese: "今日は天気がいいですね。\n",
  chinese: "我们明天去北京看朋友。\n",
  traditional: "我們明天去台北看朋友。\n",
  rareChinese: "晃错毁搐\n",
  names: "Thanks to Muñoz, Müller, Fernández and Niccolò.\n",
  korean: "오늘은 날씨가 좋습니다.\n",
};

describe("a note of one line in a legacy encoding", () => {
  test.each([
    ...["french", "italian", "german", "finnish", "quotes"].map((language) => [language, "windows-1252"]),
    ["polish", "windows-1250"],
    ["polish", "iso-8859-2"],
    ["czech", "windows-1250"],
    ["turkish", "windows-1254"],
    ["russian", "windows-1251"],
    ["russian", "koi8-r"],
    ["russian", "cp866"],
    ["greek", "windows-1253"],
    ["hebrew", "windows-1255"],
    ["arabic", "windows-1256"],
    ["thai", "windows-874"],
    ["japanese", "shift_jis"],
    ["japanese", "euc-jp"],
    ["chinese", "gbk"],
    ["rareChinese", "gbk"],
    ["names", "windows-1252"],
    ["traditional", "big5"],
    ["korean", "euc-kr"],
  ])("%s in %s", async (language, encoding) => {
    const { documents, reading } = await read("a.txt", iconv.encode(NOTES[language], encoding));
    expect(documents[0].text).toBe(NOTES[language]);
    expect(reading.text.guessed).toBe(true);
  });
});

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])(
  "%s with a mark, cut anywhere",
  async (encoding) => {
    const text = fc.string({ unit: "grapheme", minLength: 1 });
    await fc.assert(
      fc.asyncProperty(text, fc.integer({ min: 1, max: 9 }), async (text, chunkSize) => {
        expect(await textOf(iconv.encode(text, encoding, { addBOM: true }), { chunkSize, format: "text" })).toBe(text);
      }),
      { numRuns: 30 },
    );
  },
);

test.each(["utf-16le", "utf-16be"])("%s without a mark", async (encoding) => {
  for (const note of [...Object.values(NOTES), "plain ASCII", NOTES.chinese.trim()]) {
    expect(await textOf(iconv.encode(note, encoding))).toBe(note);
  }
});

test("the first byte beyond ASCII may come late", async () => {
  const text = `${"plain words\n".repeat(30_000)}${NOTES.russian}`;
  expect(await textOf(iconv.encode(text, "windows-1251"))).toBe(text);
});

test("a stray Windows byte does not spoil a UTF-8 file", async () => {
  const bytes = Buffer.concat([Buffer.from("naïve "), Buffer.from("café au lait", "latin1")]);
  const { documents, reading } = await read("a.txt", bytes);
  expect(documents[0].text).toBe("naïve café au lait");
  expect(reading.text.flawed).toBe(true);
});

test("a declared encoding is believed, unless the file is UTF-8", async () => {
  const page = '<meta charset="koi8-r"><p>я';
  for (const bytes of [iconv.encode(page, "koi8-r"), Buffer.from(page)]) {
    const { documents, reading } = await read("a.html", bytes);
    expect([documents[0].text, reading.text.guessed]).toEqual(["я", false]);
  }
});

test("a given encoding rules a named file, and in a folder spares UTF-8", async () => {
  expect(await textOf("é", { encoding: "latin1" })).toBe("Ã©");
  expect(await textOf("é", { encoding: "koi8-r", named: false })).toBe("é");
  expect(await textOf(Buffer.of(0xd1), { encoding: "koi8-r", named: false })).toBe("я");
});

test("binary files are told from text", async () => {
  const noise = fc.sample(fc.uint8Array({ minLength: 2000, maxLength: 2000 }), 20);
  const png = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");
  for (const bytes of [...noise, png, Buffer.alloc(100)]) {
    for (const name of ["a.bin", "a.txt"]) expect((await read(name, bytes)).binary).toBe(true);
  }
  for (const text of ["", "one\0 NUL\n", "\x1b[31mred\x1b[0m\f"]) expect(await textOf(text)).toBe(text);
});

test("patches turn any bytes into any others", () => {
  const bytes = fc.array(fc.constantFrom(0x0a, 0x61, 0x62, 0xff), { maxLength: 80, size: "max" }).map(Buffer.from);
  fc.assert(
    fc.property(bytes, bytes, (from, to) => {
      expect(applyPatches(from, makePatches(from, to, 1e6))).toEqual(to);
    }),
  );
  expect(makePatches(Buffer.from("a café here"), Buffer.from("a café here", "latin1"), 1e6)).toEqual([[5, 2, "e9"]]);
  expect(makePatches(Buffer.from("a"), Buffer.from("b"), 1)).toBeUndefined();
});

test.skipIf(!hasPublicData)("novels in Shift_JIS and GBK", async () => {
  const novel = (name) => readFileSync(publicFile(`data/languages/${name}.txt`));
  expect(await textOf(novel("ja-soseki-botchan.shift_jis"))).toBe(novel("ja-soseki-botchan").toString());
  expect(await textOf(novel("zh-sanguo-yanyi.gbk"))).toBe(iconv.decode(novel("zh-sanguo-yanyi.gbk"), "gb18030"));
});
