// A text of any length under the browser's own scroll bar. Each part has a box, but only those near the window hold
// their text; the others stand empty at the height that they had or are likely to have.
import type { DocumentPart } from "../../api/responses.js";
import { element } from "../common/dom.js";
import { headedText } from "./headed-text.js";

const NEAR = "1500px 0px";
/** Browsers cannot lay out a page much taller than this. */
const MOST_PIXELS = 12_000_000;

export interface PartSource {
  fetch(number: number): Promise<DocumentPart>;
  onFilled(): void;
  onFailure(error: unknown): void;
}

export class LongText {
  readonly element: HTMLElement;
  private readonly boxes: HTMLElement[];
  /** The parts that are in their boxes, or on their way. */
  private readonly wanted = new Map<number, Promise<DocumentPart>>();

  constructor(
    private readonly first: DocumentPart,
    private readonly source: PartSource,
  ) {
    this.boxes = first.parts.map((_, number) => element("div", { "data-part": String(number) }));
    this.element = element(isLaidOut(first.text) ? "div.text.laid-out" : "div.text", { dir: "auto" });
    for (const box of this.boxes) this.element.append(box);
    this.boxes[0].append(headedText(first));
    this.wanted.set(0, Promise.resolve(first));
  }

  /** To be called once it is in the page, where the first part can be measured. */
  start(signal: AbortSignal): void {
    const { boxes, first } = this;
    const pixelsPerUnit = Math.min(boxes[0].offsetHeight / first.text.length, MOST_PIXELS / first.length);
    for (let number = 1; number < boxes.length; number++) {
      const units = (first.parts[number + 1]?.start ?? first.length) - first.parts[number].start;
      boxes[number].style.height = `${Math.ceil(units * pixelsPerUnit)}px`;
    }
    const observer = new IntersectionObserver((entries) => this.follow(entries), { rootMargin: NEAR });
    for (const box of boxes) observer.observe(box);
    signal.addEventListener("abort", () => observer.disconnect());
  }

  /** Fills a part's box, and gives the part. */
  load(number: number): Promise<DocumentPart> {
    const known = this.wanted.get(number);
    if (known) return known;
    const coming: Promise<DocumentPart> = this.source.fetch(number).then((part) => {
      if (this.wanted.get(number) === coming) this.fillBox(this.boxes[number], part);
      return part;
    });
    this.wanted.set(number, coming);
    coming.catch(() => this.wanted.delete(number));
    return coming;
  }

  /** Undefined while the part's box is empty. */
  mark(number: number, match: number): Element | undefined {
    return this.boxes[number].getElementsByTagName("mark")[match];
  }

  async scrollToOffset(offset: number): Promise<void> {
    const { parts } = this.first;
    const number = parts.findLastIndex(({ start }) => start <= offset);
    await this.load(number);
    const range = rangeAt(this.boxes[number], offset - parts[number].start);
    scrollBy(0, range.getBoundingClientRect().top - innerHeight / 5);
  }

  /** The part at the top of the window. */
  get topPart(): number {
    const top = this.boxes.findIndex((box) => box.getBoundingClientRect().bottom > innerHeight / 4);
    return top < 0 ? this.boxes.length - 1 : top;
  }

  private follow(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      const box = target as HTMLElement;
      const number = Number(box.dataset.part);
      if (isIntersecting) this.load(number).catch(this.source.onFailure);
      // A part that is on its way may be the goal of a jump, and so far from the window as yet.
      else if (box.hasChildNodes() && !isNear(box)) this.emptyBox(box, number);
    }
  }

  private fillBox(box: HTMLElement, part: DocumentPart): void {
    const before = box.getBoundingClientRect();
    const scrolled = scrollY;
    const isAtEnd = scrolled > 0 && scrolled + innerHeight >= document.documentElement.scrollHeight - 1;
    box.replaceChildren(headedText(part));
    box.style.height = "";
    // What the reader sees must stay put when a box above it takes its true height.
    if (isAtEnd || before.bottom < innerHeight / 2) {
      scrollTo(0, scrolled + box.getBoundingClientRect().height - before.height);
    }
    this.source.onFilled();
  }

  private emptyBox(box: HTMLElement, number: number): void {
    box.style.height = `${box.getBoundingClientRect().height}px`;
    box.replaceChildren();
    this.wanted.delete(number);
  }
}

/** The place of an offset in a box's text, or the end of that text. */
function rangeAt(box: Element, offset: number): Range {
  const range = document.createRange();
  const walker = document.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  for (let rest = offset; rest >= 0 && walker.nextNode(); ) {
    const node = walker.currentNode as Text;
    if (node.length > 0) range.setStart(node, Math.min(rest, node.length));
    rest -= node.length;
  }
  return range;
}

/** An observer reports a frame late, by when a jump may have brought the box into view. */
function isNear(box: Element): boolean {
  const { top, bottom } = box.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** Indents and columns need a fixed-width font. */
function isLaidOut(text: string): boolean {
  const lines = text.split("\n");
  const aligned = lines.filter((line) => /^(\t| {2}|[-=~]{4})|\S {3}/.test(line));
  return lines.length > 2 && aligned.length > lines.length / 20;
}
