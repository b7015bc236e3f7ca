// Paragraphs and tables as text: a table's row is a line, with tabs between its cells.
import type { Heading } from "../../../base/headings.js";
import { asTitle, type Extract, type Gap, TextBuilder } from "../extract.js";

/** In half points, as Word and RTF count. */
const TITLE_TYPE_SIZE = 32;
const LARGE_TITLE_LENGTH = 200;
const DEEPEST_LEVEL = 6;

export class Flow extends TextBuilder {
  /** The first paragraph that was marked as a title, or an opening paragraph in large type. */
  title: string | undefined;
  private titleSoFar: string | undefined;
  private readonly headings: Heading[] = [];
  /** Of the paragraph under way: where it starts, its level if it is a heading, and a bookmark in or just before it. */
  private paragraph: { start: number; level?: number; anchor?: string } = { start: 0 };
  private deferred: string[] = [];
  private cellDepth = 0;
  private isBlank = true;
  /** True until the first paragraph that is not blank has ended. */
  private isOpening = true;
  private opensLarge = false;

  /** Many writers make a title by hand, with a first paragraph in large type. `size` is that of the text to come. */
  setTypeSize(size: number): void {
    if (this.isBlank) this.opensLarge = size >= TITLE_TYPE_SIZE;
  }

  override add(text: string): void {
    super.add(text);
    this.isBlank &&= text.trim() === "";
    if (this.titleSoFar !== undefined) this.titleSoFar += text;
  }

  override gap(gap: Gap): void {
    super.gap(gap);
    if (this.titleSoFar !== undefined) this.titleSoFar += " ";
  }

  /** The inset's text will follow the paragraph under way. */
  defer(inset: Flow): void {
    inset.endParagraph();
    if (this.isBlank) this.title ??= inset.title;
    this.deferred.push(inset.toString().trim());
  }

  /** The paragraph under way may serve as the title. */
  markTitle(): void {
    if (this.title === undefined) this.titleSoFar ??= "";
  }

  /** The paragraph under way begins a section. Levels count from 1. */
  markHeading(level: number): void {
    this.paragraph.level = Math.min(level, DEEPEST_LEVEL);
  }

  markBookmark(name: string | undefined): void {
    // Word moves this one to the last edit.
    if (name !== "_GoBack") this.paragraph.anchor ??= name;
  }

  endParagraph(): void {
    const gap = this.cellDepth > 0 ? "space" : "paragraph";
    this.gap(gap);
    const isLarge = this.isOpening && this.opensLarge && this.length <= LARGE_TITLE_LENGTH;
    this.title ??= asTitle(isLarge ? this.toString() : this.titleSoFar);
    this.titleSoFar = undefined;
    const { start, level, anchor } = this.paragraph;
    const hasText = this.length > start;
    if (hasText && level !== undefined) this.headings.push({ start, end: this.length, level, anchor });
    for (const text of this.deferred.splice(0)) {
      this.add(text);
      this.gap(gap);
    }
    this.isOpening = this.isBlank;
    this.paragraph = { start: this.length, anchor: hasText ? undefined : anchor };
  }

  startCell(): void {
    this.cellDepth++;
  }

  endCell(): void {
    this.cellDepth--;
    this.gap("cell");
  }

  finish(): Extract {
    this.endParagraph();
    return { title: this.title, text: this.toString(), headings: this.headings };
  }
}

/** A flow and the insets that are open in it. A text box or a ruby reading may be anchored even inside a word. */
export class Flows {
  current = new Flow();
  private readonly outer: Flow[] = [];

  startInset(): Flow {
    this.outer.push(this.current);
    this.current = new Flow();
    return this.current;
  }

  endInset(): void {
    const inset = this.current;
    this.current = this.outer.pop() as Flow;
    this.current.defer(inset);
  }
}
