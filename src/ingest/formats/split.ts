// One text file as many documents. Blank lines belong to none of them.
import { checkRecordLength, isBlank, readLines } from "../common/lines.js";
import type { Batches, Entry, Input } from "./reader.js";

/** Ids are `file:12`, by line number. */
export async function* splitLines({ id, label, text }: Input): Batches<Entry> {
  for await (const { first, lines } of readLines(text, label)) {
    const entries: Entry[] = [];
    for (const [offset, content] of lines.entries()) {
      const line = first + offset;
      if (!isBlank(content)) entries.push({ line, document: { id: `${id}:${line}`, text: content } });
    }
    yield entries;
  }
}

/** Ids are `file#3`, by count and not by line, so that an edited file's paragraphs replace their predecessors. */
export async function* splitParagraphs({ id, label, text }: Input): Batches<Entry> {
  let paragraph = "";
  let line = 0;
  let count = 0;
  const finish = (): Entry => {
    const document = { id: `${id}#${++count}`, text: paragraph };
    paragraph = "";
    return { line, document };
  };
  for await (const { first, lines } of readLines(text, label)) {
    const entries: Entry[] = [];
    for (const [offset, content] of lines.entries()) {
      if (isBlank(content)) {
        if (paragraph !== "") entries.push(finish());
      } else if (paragraph === "") {
        [paragraph, line] = [content, first + offset];
      } else {
        checkRecordLength(paragraph.length + content.length, label, line);
        paragraph += `\n${content}`;
      }
    }
    yield entries;
  }
  if (paragraph !== "") yield [finish()];
}
