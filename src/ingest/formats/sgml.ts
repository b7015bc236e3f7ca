// The SGML of TREC is not XML: tags may stay open, and a bare < or & is just text.
import { checkRecordLength, isBlank, readLines } from "../common/lines.js";
import type { Batches, Problem } from "./reader.js";

export type Element = { line: number; tag: string; content: string } | Problem;

const ENTITIES = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", hyph: "-", blank: " ", nbsp: "\xa0" }),
);

// An attribute has a value, which tells a tag from prose such as "a<b and c>d".
const MARKUP = /<!--[^<>]*>|<\/?[A-Za-z][\w.:-]*(?:\s[^<>=]*=[^<>]*|\s*\/?)>/g;

export function plainText(sgml: string): string {
  // A tag parts two words, but adds nothing where there is white space already.
  const gap = (tag: string, at: number) =>
    isBlank(sgml[at - 1] ?? "") || isBlank(sgml[at + tag.length] ?? "") ? "" : " ";
  return sgml
    .replace(MARKUP, gap)
    .replace(
      /&(?:([a-z]+)|#(\d{1,7})|#x([\da-f]{1,6}));/gi,
      (entity, name?: string, decimal?: string, hex?: string) => {
        if (name !== undefined) return ENTITIES.get(name.toLowerCase()) ?? entity;
        const code = Number(decimal ?? `0x${hex}`);
        return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
      },
    )
    .trim();
}

/** The content of each `<name>` element, with line ends as LF. With `strict`, text between them is a problem. */
export async function* readElements(
  pieces: AsyncIterable<string>,
  label: string,
  name: string,
  strict: boolean,
): Batches<Element> {
  const boundary = new RegExp(`(</?${name}(?:\\s[^<>]*)?>)`, "i");
  const unclosed = `this <${name}> is never closed`;
  let openedAt = 0;
  let [tag, content] = ["", ""];
  let complained = false;
  for await (const { first, lines } of readLines(pieces, label)) {
    const elements: Element[] = [];
    for (const [offset, text] of lines.entries()) {
      const line = first + offset;
      for (const [at, part] of `${text}\n`.split(boundary).entries()) {
        const isTag = at % 2 === 1;
        if (isTag && part[1] !== "/") {
          if (openedAt > 0) elements.push({ line: openedAt, problem: unclosed });
          [openedAt, tag, content, complained] = [line, part, "", false];
        } else if (openedAt === 0) {
          if (!strict || complained || isBlank(plainText(part.replace(/<[?!][^<>]*>/g, "")))) continue;
          elements.push({ line, problem: `there is text outside any <${name}>` });
          complained = true;
        } else if (isTag) {
          elements.push({ line: openedAt, tag, content });
          openedAt = 0;
        } else {
          checkRecordLength(content.length + part.length, label, openedAt);
          content += part;
        }
      }
    }
    yield elements;
  }
  if (openedAt > 0) yield [{ line: openedAt, problem: unclosed }];
}
