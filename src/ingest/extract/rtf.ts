// The text of an RTF file. It is read here because no light package does it: rtf-parser fails on what pandoc writes,
// and rtf-stream-parser only unwraps Outlook's mail.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { markedEncoding } from "../encoding/sniff.js";
import { type Extract, type Gap, joinParagraphs, statedTitle } from "./extract.js";
import { Flow } from "./flow.js";
import { broken, pastLimit } from "./limits.js";
import { raised } from "./raised.js";

/** A control word and its number, a byte in hexadecimal, a control symbol, a brace, or a stretch of text. */
const TOKEN = /\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([\da-fA-F]{2})|\\([\s\S])|([{}])|([^\\{}\r\n]+)/g;
const MAX_DEPTH = 1000;

type Destination = "body" | "aside" | "title" | "nowhere";

const all = (words: string, destination: Destination) => words.split(/\s+/).map((word) => [word, destination] as const);

/** A group that begins with \* goes nowhere, unless it is listed here. */
const DESTINATIONS = new Map([
  ...all("title", "title"),
  ...all("footnote annotation header headerl headerr headerf footer footerl footerr footerf shptxt", "aside"),
  ...all(
    `fonttbl colortbl stylesheet info pict objdata fldinst listtext pntext nonshppict shprslt sp xe tc listtable
     listoverridetable revtbl filetbl`,
    "nowhere",
  ),
]);
const CHARACTERS = new Map(
  Object.entries({ emdash: "—", endash: "–", bullet: "•", lquote: "‘", rquote: "’", ldblquote: "“", rdblquote: "”" }),
);
const SYMBOLS = new Map(Object.entries({ "~": "\xa0", _: "-", "-": "", "|": "", ":": "" }));
const GAPS = new Map<string, Gap>([
  ["emspace", "space"],
  ["enspace", "space"],
  ["qmspace", "space"],
  ["tab", "cell"],
  ["cell", "cell"],
  ["nestcell", "cell"],
  ["line", "line"],
  ["row", "line"],
  ["nestrow", "line"],
]);
const PARAGRAPH_ENDS = ["par", "page", "sect", "column"];
const DOCUMENT_CODE_PAGES = new Map(Object.entries({ mac: 10000, pc: 437, pca: 850 }));
/** By a font's \fcharset. */
const FONT_CODE_PAGES: Record<number, number | undefined> = {
  ...{ 77: 10000, 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850 },
};

/** What a group inherits, and what its end restores. */
interface Group {
  destination: Destination;
  font?: number;
  /** How many characters follow each \u for readers that know no Unicode. */
  substitutes: number;
  hidden: boolean;
  superscript?: boolean;
  typeSize: number;
}

const PLAIN: Partial<Group> = { hidden: false, superscript: false, font: undefined, typeSize: 0 };
const POSITIONS = ["super", "up", "sub", "dn", "nosupersub"];

class RtfReader {
  readonly flows = { body: new Flow(), aside: new Flow(), title: new Flow() };
  private readonly outer: Group[] = [];
  private group: Group = { destination: "body", substitutes: 1, hidden: false, typeSize: 0 };
  private readonly fontCodePages = new Map<number | undefined, number | undefined>();
  private codePage = 1252;
  private defaultFont: number | undefined;
  /** Text that is not decoded yet, as Latin-1, since one character may be several tokens. */
  private bytes = "";
  private toSkip = 0;

  /** `rtf` holds the file's bytes as Latin-1, unless `isDecoded`. */
  read(rtf: string, isDecoded: boolean): void {
    const token = new RegExp(TOKEN);
    for (let match = token.exec(rtf); match !== null; match = token.exec(rtf)) {
      const [, word, number, hex, symbol, brace, text] = match;
      if (text !== undefined && isDecoded && /\P{ASCII}/u.test(text)) this.takeCharacters(text);
      else if (text !== undefined) this.takeBytes(text);
      else if (hex !== undefined) this.takeBytes(String.fromCharCode(Number.parseInt(hex, 16)));
      else if (symbol !== undefined && "\\{}".includes(symbol)) this.takeBytes(symbol);
      else {
        this.flush();
        if (word === "bin") token.lastIndex += Math.max(0, Number(number ?? 0));
        else if (word !== undefined) this.control(word, number === undefined ? undefined : Number(number));
        else if (symbol !== undefined) this.symbol(symbol);
        else if (this.brace(brace) === 0) return;
      }
    }
    throw broken("it is cut short");
  }

  private get flow(): Flow | undefined {
    const { destination, hidden } = this.group;
    return destination === "nowhere" || hidden ? undefined : this.flows[destination];
  }

  private takeBytes(bytes: string): void {
    if (this.flow !== undefined) this.bytes += bytes.slice(this.toSkip);
    this.toSkip = Math.max(0, this.toSkip - bytes.length);
  }

  private takeCharacters(text: string): void {
    this.flush();
    this.flow?.addInType(text.slice(this.toSkip), this.group.typeSize);
    this.toSkip = Math.max(0, this.toSkip - text.length);
  }

  private flush(): void {
    if (this.bytes === "") return;
    const page = this.fontCodePages.get(this.group.font ?? this.defaultFont) ?? this.codePage;
    const encoding = page === 10000 ? "macroman" : page === 65001 ? "utf8" : `cp${page}`;
    const known = iconv.encodingExists(encoding) ? encoding : "cp1252";
    const text = iconv.decode(Buffer.from(this.bytes, "latin1"), known);
    this.flow?.addInType(this.group.superscript ? raised(text) : text, this.group.typeSize);
    this.bytes = "";
  }

  /** Returns the depth. */
  private brace(brace: string): number {
    this.toSkip = 0;
    if (brace === "}") this.group = this.outer.pop() ?? this.group;
    else if (this.outer.push({ ...this.group }) > MAX_DEPTH)
      throw pastLimit(`it is nested more than ${MAX_DEPTH} deep`);
    return this.outer.length;
  }

  private symbol(symbol: string): void {
    if (symbol === "*") this.group.destination = "nowhere";
    else if (symbol === "\n" || symbol === "\r") this.flow?.endParagraph();
    else if (this.toSkip > 0) this.toSkip--;
    else this.flow?.add(SYMBOLS.get(symbol) ?? "");
  }

  private control(word: string, number: number | undefined): void {
    const { group, flow } = this;
    const destination = DESTINATIONS.get(word);
    this.toSkip = 0;
    if (destination !== undefined) {
      group.destination = destination;
      // A title may be given twice, the second time in Unicode.
      if (destination === "title") this.flows.title = new Flow();
      this.flow?.endParagraph();
    } else if (word === "u") {
      flow?.addInType(String.fromCharCode((number ?? 0) & 0xffff), group.typeSize);
      this.toSkip = group.substitutes;
    } else if (word === "uc") group.substitutes = number ?? 1;
    else if (word === "f") group.font = number;
    else if (word === "fs") group.typeSize = number ?? 0;
    else if (word === "deff") this.defaultFont = number;
    else if (word === "fcharset") this.fontCodePages.set(group.font, FONT_CODE_PAGES[number ?? 0]);
    else if (word === "cpg") this.fontCodePages.set(group.font, number);
    else if (word === "ansicpg") this.codePage = number ?? 1252;
    else if (word === "v" || word === "deleted") group.hidden = number !== 0;
    else if (word === "plain") Object.assign(group, PLAIN);
    else if (POSITIONS.includes(word)) group.superscript = word === "super" || (word === "up" && number !== 0);
    else if (word === "outlinelevel" && number === 0) flow?.markHeading();
    else if (PARAGRAPH_ENDS.includes(word)) flow?.endParagraph();
    else if (GAPS.has(word)) flow?.gap(GAPS.get(word) as Gap);
    else if (CHARACTERS.has(word)) flow?.add(CHARACTERS.get(word) as string);
    else this.codePage = DOCUMENT_CODE_PAGES.get(word) ?? this.codePage;
  }
}

/** RTF should escape all but ASCII, yet programs that fill in a template write plain UTF-8. */
export function readRtf(bytes: Buffer): Extract {
  const reader = new RtfReader();
  const encoding = markedEncoding(bytes) ?? (isUtf8(bytes) ? "utf8" : "latin1");
  const rtf = iconv.decode(bytes, encoding);
  reader.read(rtf.slice(rtf.indexOf("{")), encoding !== "latin1");
  const { body, aside, title } = reader.flows;
  return {
    title: statedTitle(title.toString()) ?? body.heading,
    text: joinParagraphs([body, aside].map((flow) => flow.toString().trim())),
  };
}
