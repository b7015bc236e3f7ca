import { markdownHeadings } from "../extract/markdown-headings.js";

export function firstHeading(markdown: string): { title: string } | undefined {
  const title = markdownHeadings(markdown).at(0)?.label;
  return title === undefined ? undefined : { title };
}
