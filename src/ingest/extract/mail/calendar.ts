// An invitation or a visiting card that came with a message. Their long lines are folded, even inside a word.
import type { Extract } from "../extract.js";

const SHOWN =
  /^(SUMMARY|LOCATION|DESCRIPTION|COMMENT|CATEGORIES|CONTACT|URL|ORGANIZER|ATTENDEE|FN|ORG|TITLE|NOTE|ADR|TEL|EMAIL)$/i;
/** A name, its parameters, and its value. */
const PROPERTY = /^(?:\w+\.)?([\w-]+)((?:;(?:"[^"\n]*"|[^":;\n])*)*):(.*)/gm;

export function readCalendar(source: string): Extract {
  const lines = new Set<string>();
  for (const [, name, parameters, value] of source.replace(/\r?\n[ \t]/g, "").matchAll(PROPERTY)) {
    if (!SHOWN.test(name)) continue;
    const person = /;CN="?([^";]*)/i.exec(parameters)?.[1] ?? "";
    const text = value.replace(/^mailto:/i, "").replace(/\\(.)/g, (_, sign) => (/n/i.test(sign) ? "\n" : sign));
    lines.add(`${person} ${text}`.trim());
  }
  return { text: [...lines].join("\n") };
}
