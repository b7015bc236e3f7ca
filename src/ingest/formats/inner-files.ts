// Reads the files inside a file: attachments, forwarded messages, the members of a zip file, and embedded pages and
// objects. All of them draw on the outermost file's allowance. They stay in memory, and none can make a run fail.
import { gunzipSync } from "node:zlib";
import { LIMITS } from "../../base/document.js";
import { Rewindable } from "../common/bytes.js";
import type { Format } from "../common/options.js";
import { Decoding } from "../encoding/decoding.js";
import { looksBinary } from "../encoding/sniff.js";
import { type InnerFile, innerFile, type ReadContext } from "../extract/context.js";
import { checkTextLength, type Extract, joinExtracts } from "../extract/extract.js";
import {
  Allowance,
  asUnreadable,
  blamingFile,
  EXTRACT_LIMITS,
  pastLimit,
  type Unreadable,
  unknownFormat,
  unpacksTooLarge,
} from "../extract/limits.js";
import { Workbook } from "../extract/office/workbook.js";
import { extensionOf, guessFormat, isExtracted } from "./choose.js";
import { extractFrom } from "./extractors.js";

/** These hold no text, so they are never unpacked. */
const MEDIA = /\.(png|jpe?g|gif|bmp|tiff?|webp|heic|[ew]mf|mp[34]|m4[av]|mov|mkv|avi|wmv|wav|flac|ogg|[ot]tf|woff2?)$/i;
/** Other binary files are passed over in silence, but these may well hold words. */
const UNREAD_DOCUMENT =
  /\.(ppt|pps|doc|xlsb|pub|vsdx?|one|wpd|pages|numbers|7z|rar|tar|tgz|tar\.\w+|p7m)$|^winmail\.dat$/i;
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
  /** Past a limit, the rest of the branch is passed over, since an archive may hold any number of copies of a bomb. */
  limit?: Unreadable;
}

export class FileContext implements ReadContext {
  /** Why the last file in this one was left out with a warning. */
  failure: Unreadable | undefined;
  private joined = 0;
  private isOutOfTime = false;

  constructor(
    readonly note: (clause: string) => void,
    readonly encoding: string | undefined,
    readonly allowance = new Allowance(),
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
      const { title = "", text, meta } = content;
      documents.push(content);
      parts.push(path.startsWith("/") ? path.slice(1) : "", text.includes(title) ? "" : title, text);
      // A forwarded message has no metadata of its own to keep its date in.
      if (typeof meta?.date === "string") parts.push(meta.date.replace("T", " "));
    }
    return { title: documents[0]?.title, text: joinExtracts(parts).text };
  }

  /** The documents of all the members of a zip file. */
  async *members(zip: Buffer): AsyncGenerator<InnerDocument> {
    const { allowance } = this;
    const { zipMembers } = await import("../extract/containers/zip.js");
    const listed = await blamingFile(() => allowance.time.run(() => zipMembers(zip)));
    const members = listed.filter(({ name }) => !MEDIA.test(name) && !HIDDEN.test(name));
    const taken = affordable(members, allowance.bytesLeft);
    const limit = taken.length < members.length ? unpacksTooLarge() : undefined;
    if (limit && taken.length === 0) throw limit;
    if (limit)
      this.note(`left out ${members.length - taken.length} of its ${members.length} files, because ${limit.message}`);
    for (const member of taken) {
      const names = member.name.split("/").filter((name) => !/^\.{0,2}$/.test(name));
      yield* this.documentsOf(member, `/${names.join("/")}`);
    }
    if (limit && this.branch) this.branch.limit = limit;
  }

  /** What cannot be read gives a warning, unless it is merely binary. */
  private async *documentsOf(file: InnerFile, prefix = ""): AsyncGenerator<InnerDocument> {
    if (file.size === 0 || MEDIA.test(file.name) || this.branch?.limit || this.isOutOfTime) return;
    const name = file.name.slice(-200);
    const branch = this.branch ?? {};
    const note = (clause: string) => this.note(`${name}: ${clause}`);
    const documents = new FileContext(note, this.encoding, this.allowance, this.depth + 1, branch).read(file);
    try {
      for await (const { path, content } of documents) yield { path: prefix + path, content };
    } catch (thrown) {
      const error = asUnreadable(thrown);
      if (error.reason === "limit") branch.limit = error;
      if (error.reason === "binary" && !UNREAD_DOCUMENT.test(name)) return;
      this.failure = error;
      this.isOutOfTime = this.allowance.time.isOver;
      this.note(`left out ${name}${this.isOutOfTime ? " and what follows" : ""}, because ${error.message}`);
    }
    this.failure = branch.limit ?? this.failure;
  }

  private unpack(file: InnerFile): Buffer {
    const { allowance } = this;
    if (this.depth > EXTRACT_LIMITS.depth) throw pastLimit(`files are nested more than ${EXTRACT_LIMITS.depth} deep`);
    allowance.spend(costOf(file));
    const bytes = file.read();
    if (bytes.toString("hex", 0, 3) !== "1f8b08") return bytes;
    // A gzip file ends with its size, and is not allowed to grow past that.
    const size = bytes.readUInt32LE(bytes.length - 4);
    allowance.spend(size);
    return gunzipSync(bytes, { maxOutputLength: size + 1 });
  }

  private async *read(file: InnerFile): AsyncGenerator<InnerDocument> {
    const bytes = await this.allowance.time.count(() => this.unpack(file));
    const text = await Decoding.open(new Rewindable([bytes]), { fallback: this.encoding });
    const sketch = await text.sketch();
    // These extensions, which embedded objects have, say nothing.
    const { format } = guessFormat({ path: file.name.replace(/\.(bin|dat)$/i, ""), sketch, named: false }, {});
    if (format === "zip") yield* this.members(bytes);
    else if (format === "mbox") {
      const { splitMailbox } = await import("../extract/mail/mbox.js");
      for await (const { number, bytes: message } of splitMailbox([bytes])) {
        yield* this.documentsOf(innerFile(`${number}.eml`, message), `#${number}`);
      }
    } else if (isExtracted(format)) {
      const content = await extractFrom(format, bytes, this);
      yield { path: "", content: content instanceof Workbook ? content.whole() : content };
    } else {
      if (looksBinary(sketch, false)) throw unknownFormat();
      yield { path: "", content: await this.readText(format, file.name, await text.start(LIMITS.text + 1)) };
    }
  }

  /** Tables and JSON are plain text in here, since their ids could replace those of other files. */
  private async readText(format: Format, name: string, text: string): Promise<Extract> {
    checkTextLength(text.length);
    if (format === "html") {
      const { readPage } = await import("../extract/html/page.js");
      return this.allowance.time.run(() => readPage(text, { isXml: extensionOf(name) === "xhtml", keepMenus: true }));
    }
    if (format === "markdown") {
      const { describeMarkdown } = await import("./markdown.js");
      return { text, ...(await this.allowance.time.count(() => describeMarkdown(text, this.note))) };
    }
    if (!/^BEGIN:V(CALENDAR|CARD)/i.test(text)) return { text };
    const { readCalendar } = await import("../extract/mail/calendar.js");
    return this.allowance.time.run(() => readCalendar(text));
  }
}

const costOf = ({ size }: InnerFile) => Math.max(size, LEAST_BYTES);

/** All the files, if they fit in these bytes. */
function affordable(files: InnerFile[], bytes: number): InnerFile[] {
  if (files.reduce((sum, file) => sum + costOf(file), 0) <= bytes) return files;
  let left = SHARE_PAST_LIMIT * bytes;
  return files.filter((file) => {
    if (costOf(file) > left) return false;
    left -= costOf(file);
    return true;
  });
}
