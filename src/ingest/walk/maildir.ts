// A Maildir keeps each message as a file in its folder `new` or `cur`.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** Deliveries under way, and the mail server's own lists. */
const BOOKKEEPING = /^(tmp|dovecot.*|courier.*|maildirfolder|maildirsize|subscriptions)$/;

export function isMaildir(path: string): boolean {
  return existsSync(join(path, "cur")) && (existsSync(join(path, "new")) || existsSync(join(path, "tmp")));
}

export function holdsMessages(path: string): boolean {
  return /^(cur|new)$/.test(basename(path)) && isMaildir(dirname(path));
}

/** Its flags say that it has been deleted, though its file is still there. */
export function isTrashed(name: string): boolean {
  return /[:;!]2,[A-Za-z]*T[A-Za-z]*$/.test(name);
}

export function isBookkeeping(name: string): boolean {
  return BOOKKEEPING.test(name);
}

/** Reading or answering a message moves it from `new` to `cur` and changes the flags in its name, but not this id. */
export function lastingId(id: string): string {
  return id.replace(/(?<=\/)new(?=\/[^/]+$|$)/, "cur").replace(/[:;!]2,[A-Za-z]*$/, "");
}
