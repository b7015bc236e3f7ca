// Paragraphs and tables as text: a table's row is a line, with tabs between its cells.
import { asTitle, TextBuilder } from "./extract.js";

export class Flow extends TextBuilder {
  /** The first paragraph that was marked as a title or a heading. */
  heading: string | undefined;
  private headingSoFar: string | undefined;
  private cellDepth = 0;

  override add(text: string): void {
    super.add(text);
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
