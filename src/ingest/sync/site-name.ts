// The name that a site puts at the end of the title of every page, as in "Tides — Harbour Guide".
import { Content } from "../common/bytes.js";
import { Decoding } from "../encoding/decoding.js";
import { formatByName } from "../formats/choose.js";
import type { FoundFile } from "../walk/root.js";

const SAMPLED_PAGES = 20;
const HEAD_LENGTH = 2 ** 16;
/** Of the sample. A home page often has the name alone, and a few pages have none. */
const LEAST_SHARE = 0.6;
const SEPARATOR = /\s[-–—|·•:»«›/~]+\s|\s\(|｜/g;

/** Found from a sample of a site's files, so that a page which is read again alone is treated like the others. */
export class SiteName {
  private ending?: Promise<string>;

  constructor(private readonly files: FoundFile[]) {}

  /** Where the name starts in a page's title, with its separator. Undefined if the title does not end in it. */
  async startIn(title: string): Promise<number | undefined> {
    this.ending ??= this.findEnding();
    const ending = await this.ending;
    return (ending !== "" && title.endsWith(ending) && title.length - ending.length) || undefined;
  }

  private async findEnding(): Promise<string> {
    const pages = this.files.filter(({ label, size }) => size !== undefined && formatByName(label) === "html");
    const step = Math.ceil(pages.length / SAMPLED_PAGES);
    const titles = new Set<string>();
    for (const page of pages.filter((_, at) => at % step === 0)) titles.add(await titleOf(page));
    titles.delete("");
    const endings = [...titles].flatMap((title) =>
      Array.from(title.matchAll(SEPARATOR), ({ index }) => title.slice(index)),
    );
    const least = Math.max(2, LEAST_SHARE * titles.size);
    const isShared = (ending: string): boolean => endings.filter((other) => other === ending).length >= least;
    return endings.sort((a, b) => b.length - a.length).find(isShared) ?? "";
  }
}

async function titleOf(file: FoundFile): Promise<string> {
  const { readPage } = await import("../extract/html/page.js");
  let content: Content | undefined;
  try {
    content = await Content.open(file.chunks(), file.label);
    const head = await (await Decoding.open(content.bytes)).start(HEAD_LENGTH);
    const end = head.search(/<\/title/i);
    return (end >= 0 && readPage(head.slice(0, end)).title) || "";
  } catch {
    // Reading it in earnest will report this.
    return "";
  } finally {
    await content?.close();
  }
}
