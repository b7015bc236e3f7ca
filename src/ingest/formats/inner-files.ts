// Reads the files inside a file: attachments, forwarded messages, the members of a zip file, and embedded pages and
// objects. All of them draw on the outermost file's budget. They stay in memory, and none can make a run fail.
import { gunzipSync } from "node:zlib";
import { LIMITS } from "../../base/document.js";
import { Rewindable } from "../common/bytes.js";
import type { Format } from "../common/options.js";
import { Decoding } from "../encoding/decoding.js";
import { looksBinary } from "../encoding/sniff.js";
import type { Context, InnerFile } from "../extract/context.js";
import { checkTextLength, type Extract, joinExtracts } from "../extract/extract.js";
import { asUnreadable, Budget, blamingFile, EXTRACT_LIMITS, pastLimit, unpacksTooLarge } from "../extract/limits.js";
import { Workbook } from "../extract/office/workbook.js";
import { extensionOf, guessFormat, isExtracted } from "./choose.js";
import { extractFrom } from "./extractors.js";

/** These hold no text, so they are never unpacked. */
const MEDIA = /\.(png|jpe?g|gif|bmp|tiff?|webp|heic|[ew]mf|mp[34]|m4[av]|mov|mkv|avi|wmv|wav|flac|ogg|[ot]tf|woff2?)$/i;
/** As in a folder, and what macOS adds to an archive. */
const HIDDEN = /(^|\/)(\.(?!\.?\/)|~\$|__MACOSX\/)/;
/** Opening a file costs about as much as unpacking this many bytes. */
const LEAST_BYTES = 4096;
/** An archive that is past the limit gives only as many of its files as fit in this share, so that the refusal is quick. */
const SHARE_PAST_LIMIT = 1 / 16;
/** Keeps the texts of a file's inner files within the limit of one document, with room for its own. */
const JOINED_TEXT = LIMITS.text / 2;

/** One document of an inner file. Its path goes on from that of the file: "/sub/a.pdf", "#2", or nothing. */
export interface InnerDocument {
  path: string;
  content: Extract;
}

/** Shared by all the files inside one of the outermost file's own. */
interface Branch {
  /** A limit was met in it. The rest of it is passed over, since an archive may hold any number of copies of a bomb. */
  isCut: boolean;
}

export class FileContext implements Context {
  private joined = 0;
  private isOutOfTime = false;

  constructor(
    readonly note: (clause: string) => void,
    readonly encoding: string | undefined,
    readonly budget = new Budget(),
    private readonly depth = 0,
    private readonly branch?: Branch,
  ) {}

  /** The file's documents as one text, with the title of each. */
  async readInner(file: InnerFile): Promise<Extract> {
    const documents: Extract[] = [];
    const parts: (Extract | string)[] = [];
    for await (const { path, content } of this.documentsOf(file)) {
      this.joined += content.text.length;
      if (this.joined > JOINED_TEXT) {
        this.note(`left out ${file.name}, because its text is too long`);
        break;
      }
      const { title = "", text } = content;
      documents.push(content);
      parts.push(path.startsWith("/") ? path.slice(1) : "", text.includes(title) ? "" : title, text);
    }
    return { title: documents[0]?.title, text: joinExtracts(parts).text };
  }

  /** The documents of all the members of a zip file. */
  async *members(zip: Buffer): AsyncGenerator<InnerDocument> {
    const { budget } = this;
    const { zipMembers } = await import("../extract/containers/zip.js");
    const listed = await blamingFile(() => budget.time.run(() => zipMembers(zip)));
    const members = listed.filter(({ name }) => !MEDIA.test(name) && !HIDDEN.test(name));
    const fits = members.reduce((sum, member) => sum + costOf(member), 0) <= budget.bytesLeft;
    let allowance = fits ? Number.POSITIVE_INFINITY : SHARE_PAST_LIMIT * budget.bytesLeft;
    const taken = members.filter((member) => {
      if (costOf(member) > allowance) return false;
      allowance -= costOf(member);
      return true;
    });
    if (taken.length === 0 && !fits) throw unpacksTooLarge();
    if (!fits)
      this.note(
        `left out ${members.length - taken.length} of its ${members.length} files, because ${unpacksTooLarge().message}`,
      );
    for (const member of taken) {
      const name = member.name
        .split("/")
        .filter((part) => !/^\.{0,2}$/.test(part))
        .join("/");
      for await (const { path, content } of this.documentsOf(member)) yield { path: `/${name}${path}`, content };
    }
    if (!fits && this.branch) this.branch.isCut = true;
  }

  /** What cannot be read gives a warning, unless it is merely binary. */
  private async *documentsOf(file: InnerFile): AsyncGenerator<InnerDocument> {
    if (file.size === 0 || MEDIA.test(file.name) || this.branch?.isCut || this.isOutOfTime) return;
    const name = file.name.slice(-200);
    const branch = this.branch ?? { isCut: false };
    const note = (clause: string) => this.note(`${name}: ${clause}`);
    const documents = new FileContext(note, this.encoding, this.budget, this.depth + 1, branch).read(file);
    try {
      yield* documents;
    } catch (thrown) {
      const error = asUnreadable(thrown);
      branch.isCut ||= error.reason === "limit";
      this.isOutOfTime = this.budget.time.isOver;
      const what = this.isOutOfTime ? `${name} and what follows` : name;
      if (error.reason !== "binary") this.note(`left out ${what}, because ${error.message}`);
    }
  }

  private unpack(file: InnerFile): Buffer {
    const { budget } = this;
    if (this.depth > EXTRACT_LIMITS.depth) throw pastLimit(`files are nested more than ${EXTRACT_LIMITS.depth} deep`);
    budget.spend(costOf(file));
    const bytes = file.read();
    if (bytes.toString("hex", 0, 3) !== "1f8b08") return bytes;
    // A gzip file ends with its size, and is not allowed to grow past that.
    const size = bytes.readUInt32LE(bytes.length - 4);
    budget.spend(size);
    return gunzipSync(bytes, { maxOutputLength: size + 1 });
  }

  private async *read(file: InnerFile): AsyncGenerator<InnerDocument> {
    const bytes = await this.budget.time.count(() => this.unpack(file));
    const text = await Decoding.open(new Rewindable([bytes]), { fallback: this.encoding });
    const sketch = await text.sketch();
    // Embedded objects are all called .bin.
    const { format } = guessFormat({ path: file.name.replace(/\.bin$/i, ""), sketch, named: false }, {});
    if (format === "zip") yield* this.members(bytes);
    else if (format === "mbox") {
      const { splitMailbox } = await import("../extract/mail/mbox.js");
      for await (const { number, bytes: message } of splitMailbox([bytes])) {
        yield { path: `#${number}`, content: (await extractFrom("eml", message, this)) as Extract };
      }
    } else if (isExtracted(format)) {
      const content = await extractFrom(format, bytes, this);
      yield { path: "", content: content instanceof Workbook ? content.whole() : content };
    } else if (!looksBinary(sketch, false)) {
      yield { path: "", content: await this.readText(format, file.name, await text.start(LIMITS.text + 1)) };
    }
  }

  /** Tables and JSON are plain text in here, since their ids could replace those of other files. */
  private async readText(format: Format, name: string, text: string): Promise<Extract> {
    checkTextLength(text.length);
    if (format === "html") {
      const { readPage } = await import("../extract/html/page.js");
      return this.budget.time.run(() => readPage(text, { isXml: extensionOf(name) === "xhtml" }));
    }
    if (format === "markdown")
      return { text, ...(await (await import("./markdown.js")).describeMarkdown(text, this.note)) };
    if (!/^BEGIN:V(CALENDAR|CARD)/i.test(text)) return { text };
    const { readCalendar } = await import("../extract/mail/calendar.js");
    return this.budget.time.run(() => readCalendar(text));
  }
}

const costOf = ({ size }: InnerFile) => Math.max(size, LEAST_BYTES);
