// Paragraphs and tables as text: a table's row is a line, with tabs between its cells.
import { asTitle, TextBuilder } from "./extract.js";

/** In half points, as Word and RTF count. */
const TITLE_TYPE_SIZE = 32;
const LARGE_TITLE_LENGTH = 200;

export class Flow extends TextBuilder {
  /** The first paragraph that was marked as a title or a heading. */
  heading: string | undefined;
  private headingSoFar: string | undefined;
  private cellDepth = 0;
  private isBlank = true;
  /** True until the first paragraph that is not blank has ended. */
  private isOpening = true;
  private opensLarge = false;

  /** Many writers make a title by hand, with a first paragraph in large type. `size` is that of `text`. */
  addInType(text: string, size: number): void {
    if (this.isBlank) this.opensLarge = size >= TITLE_TYPE_SIZE;
    this.add(text);
  }

  override add(text: string): void {
    super.add(text);
    this.isBlank &&= text.trim() === "";
    if (this.headingSoFar !== undefined) this.headingSoFar += text;
  }

  override gap(gap: Parameters<TextBuilder["gap"]>[0]): void {
    super.gap(gap);
    if (this.headingSoFar !== undefined) this.headingSoFar += " ";
  }

  /** The paragraph under way is a title or a heading. */
  markHeading(): void {
    if (this.heading === undefined) this.headingSoFar ??= "";
  }

  endParagraph(): void {
    this.gap(this.cellDepth > 0 ? "space" : "paragraph");
    if (this.isOpening && this.opensLarge && this.length <= LARGE_TITLE_LENGTH)
      this.heading ??= asTitle(this.toString());
    this.isOpening = this.isBlank;
    this.heading ??= asTitle(this.headingSoFar);
    this.headingSoFar = undefined;
  }

  startCell(): void {
    this.cellDepth++;
  }

  endCell(): void {
    this.cellDepth--;
    this.gap("cell");
  }
}
