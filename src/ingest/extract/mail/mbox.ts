// Cuts a mailbox into the messages that were not deleted, in bounded memory.
import type { Chunks } from "../../common/bytes.js";
import { countLineEnds } from "../../common/lines.js";
import { EXTRACT_LIMITS } from "../limits.js";

/**
 * "From sender date" and then a header. Programs should quote a body's line that begins with "From ", but not all do,
 * so the line must hold a time or follow a blank line.
 */
const SEPARATOR =
  /(?<=\n\r?\n)From [^\n]{0,500}\n(?=[\w-]{1,80}:[ \t][^\n]{0,998}\n(?:[\w-]{1,80}:|[ \t]))|(?<=\n)From [^\n]{0,400}\d:\d\d[^\n]{0,40}\n(?=[\w-]{1,80}:)/g;
/** More than a separator and what it looks ahead at. */
const OVERLAP = 2048;
const LOOK_BACK = 3;

/** Thunderbird, Evolution, and Mutt and others mark a deleted message, and leave it in the file for a while. */
const DELETED =
  /^(X-Mozilla-Status: *[\da-f]{3}[89a-f]\s|X-Mozilla-Status2: *[\da-f]{2}[2367abef][\da-f]{5}|X-Evolution: *[\da-f]+-[\da-f]{3}[2367abef]|X-Status: *[A-Z]*D[A-Z]*\s*$)/im;

export interface MailboxEntry {
  /** From 1. Deleted messages are counted too, so that the others keep their numbers. */
  number: number;
  line: number;
  /** Cut short, a little past the limit on a message, if it is longer. */
  bytes: Buffer;
}

export async function* splitMailbox(chunks: Chunks): AsyncGenerator<MailboxEntry> {
  // The window is Latin-1, and its first three characters are old ones, for a separator to look back at.
  let window = "\n".repeat(LOOK_BACK);
  let message = "";
  let [line, firstLine, number] = [1, 1, 0];
  const keep = (text: string) => {
    if (message.length <= EXTRACT_LIMITS.messageBytes) message += text;
    line += countLineEnds(text);
  };
  function* finish(): Generator<MailboxEntry> {
    const isCut = message.length > EXTRACT_LIMITS.messageBytes;
    const bytes = Buffer.from(isCut ? message : message.replace(/^>(>*From )/gm, "$1"), "latin1");
    if (/\S/.test(message)) {
      number++;
      if (!DELETED.test(`${message.split(/\n\r?\n/, 1)[0]}\n`)) yield { number, line: firstLine, bytes };
    }
    [message, firstLine] = ["", line];
  }
  function* cut(end: number): Generator<MailboxEntry> {
    let start = LOOK_BACK;
    for (const { 0: separator, index } of window.matchAll(SEPARATOR)) {
      if (index >= end) break;
      if (index < start) continue;
      keep(window.slice(start, index));
      yield* finish();
      [start, line] = [index + separator.length, line + 1];
    }
    keep(window.slice(start, end));
    window = window.slice(Math.max(start, end) - LOOK_BACK);
  }
  for await (const chunk of chunks) {
    window += chunk.toString("latin1");
    if (window.length > 2 * OVERLAP) yield* cut(window.length - OVERLAP);
  }
  yield* cut(window.length);
  yield* finish();
}
