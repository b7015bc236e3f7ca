// The text of an RTF file. It is read here because no light package does it: rtf-parser fails on what pandoc writes,
// and rtf-stream-parser only unwraps Outlook's mail.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { markedEncoding } from "../../encoding/sniff.js";
import { codePageName } from "../code-pages.js";
import { type Extract, type Gap, joinParagraphs, statedTitle } from "../extract.js";
import { broken, pastLimit } from "../limits.js";
import { NO_CHOICE, shownByField } from "./fields.js";
import { Flow } from "./flow.js";
import {
  CHARACTERS,
  DESTINATIONS,
  type Destination,
  DOCUMENT_CODE_PAGES,
  FONT_CODE_PAGES,
  GAPS,
  PARAGRAPH_ENDS,
  SYMBOLS,
} from "./rtf-words.js";
import { inFont, isSymbolFont, privateInFont } from "./symbols.js";

/** A control word and its number, a byte in hexadecimal, a control symbol, a brace, or a stretch of text. */
const TOKEN = /\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([\da-fA-F]{2})|\\([\s\S])|([{}])|([^\\{}\r\n]+)/g;
const MAX_DEPTH = 1000;

/** What a group inherits, and what its end restores. */
interface Group {
  destination: Destination;
  /** Where the Unicode form goes, in a group that gives its text twice. */
  unicodeDestination?: Destination;
  font?: number;
  doubleByte?: boolean;
  /** How many characters follow each \u for readers that know no Unicode. */
  substitutes: number;
  hidden: boolean;
  superscript?: boolean;
  typeSize: number;
}

const PLAIN: Partial<Group> = { hidden: false, superscript: false, font: undefined, typeSize: 0 };
const POSITIONS = ["super", "msup", "up", "sub", "dn", "nosupersub"];

class RtfReader {
  readonly flows = { body: new Flow(), aside: new Flow(), title: new Flow() };
  private readonly outer: Group[] = [];
  private group: Group = { destination: "body", substitutes: 1, hidden: false, typeSize: 0 };
  private readonly fontCodePages = new Map<number | undefined, number | undefined>();
  private readonly fontNames = new Map<number | undefined, string>();
  /** The field under way: its instruction, and for a drop-down list the entries before the one that is shown. */
  private field = { instruction: "", entriesBeforeChosen: 0, flow: this.flows.body as Flow | undefined };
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
    const isText = destination === "body" || destination === "aside" || destination === "title";
    return isText && !hidden ? this.flows[destination] : undefined;
  }

  private get fontName(): string {
    return (
      this.fontNames
        .get(this.group.font ?? this.defaultFont)
        ?.split(";")[0]
        .trim() ?? ""
    );
  }

  private add(text: string): void {
    const { group, flow, field } = this;
    if (group.destination === "fonts") this.fontNames.set(group.font, (this.fontNames.get(group.font) ?? "") + text);
    else if (group.destination === "instruction") field.instruction += text;
    else if (group.destination === "choices" && field.entriesBeforeChosen === -1) field.flow?.add(text);
    flow?.setTypeSize(group.typeSize);
    if (group.superscript) flow?.addRaised(text);
    else flow?.add(text);
  }

  private endInstruction(): void {
    const { text = "", reading = "" } = shownByField(this.field.instruction) ?? {};
    this.field.flow?.add(text);
    if (reading !== "") this.flows.aside.addParagraph(reading);
    this.field.instruction = "";
  }

  private takeBytes(bytes: string): void {
    if (this.group.destination !== "nowhere") this.bytes += bytes.slice(this.toSkip);
    this.toSkip = Math.max(0, this.toSkip - bytes.length);
  }

  private takeCharacters(text: string): void {
    this.flush();
    this.add(text.slice(this.toSkip));
    this.toSkip = Math.max(0, this.toSkip - text.length);
  }

  private flush(): void {
    const { bytes } = this;
    this.bytes = "";
    if (bytes !== "") this.add(this.decode(bytes));
  }

  private decode(bytes: string): string {
    const { fontName, group } = this;
    if (this.flow !== undefined && isSymbolFont(fontName)) return inFont(bytes, fontName);
    const ofFont = this.fontCodePages.get(group.font ?? this.defaultFont);
    // A Western font cannot show these, so the document decides.
    const isOverruled = ofFont === 1252 && (group.doubleByte || this.codePage === 65001);
    const page = ofFont === undefined || isOverruled ? this.codePage : ofFont;
    return iconv.decode(Buffer.from(bytes, "latin1"), codePageName(page) ?? "cp1252");
  }

  /** Returns the depth. */
  private brace(brace: string): number {
    this.toSkip = 0;
    if (brace === "{" && this.outer.push({ ...this.group }) > MAX_DEPTH) {
      throw pastLimit(`it is nested more than ${MAX_DEPTH} deep`);
    }
    if (brace === "}") this.group = this.outer.pop() ?? this.group;
    if (this.field.instruction !== "" && this.flow !== undefined) this.endInstruction();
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
    if (word === "upr") group.unicodeDestination = group.destination;
    if (word === "ffl") this.field.entriesBeforeChosen--;
    if (destination !== undefined) {
      group.destination = destination;
      // A title may be given twice, the second time in Unicode.
      if (destination === "title") this.flows.title = new Flow();
      this.flow?.endParagraph();
    } else if (word === "u") {
      const font = this.fontName;
      this.add(privateInFont(String.fromCharCode((number ?? 0) & 0xffff), isSymbolFont(font) ? font : undefined));
      this.toSkip = group.substitutes;
    } else if (word === "ud") group.destination = group.unicodeDestination ?? "nowhere";
    else if (word === "moMath" || word === "moMathPara") group.destination = this.outer.at(-1)?.destination ?? "body";
    else if (/^m[a-z]\w*Pr$/.test(word)) group.destination = "nowhere";
    else if (word === "field") this.field = { instruction: "", entriesBeforeChosen: 0, flow };
    else if (word === "ffres") this.field.entriesBeforeChosen = number === NO_CHOICE ? 0 : (number ?? 0);
    else if (word === "dbch" || word === "loch" || word === "hich") group.doubleByte = word === "dbch";
    else if (word === "uc") group.substitutes = number ?? 1;
    else if (word === "f") group.font = number;
    else if (word === "fs") group.typeSize = number ?? 0;
    else if (word === "deff") this.defaultFont = number;
    else if (word === "fcharset") this.fontCodePages.set(group.font, FONT_CODE_PAGES[number ?? 0]);
    else if (word === "cpg") this.fontCodePages.set(group.font, number);
    else if (word === "ansicpg") this.codePage = number ?? 1252;
    else if (word === "v" || word === "deleted") group.hidden = number !== 0;
    else if (word === "plain") Object.assign(group, PLAIN);
    else if (POSITIONS.includes(word))
      group.superscript = word === "msup" || word === "super" || (word === "up" && number !== 0);
    else if (word === "outlinelevel" && number === 0) flow?.markTitle();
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
    title: statedTitle(title.toString()) ?? body.title,
    text: joinParagraphs([body, aside].map((flow) => flow.toString().trim())),
  };
}
