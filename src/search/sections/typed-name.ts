// The query as the name of something, with its case and punctuation: `__init__` is not init, and 3.2 is not 1.3.2.
import type { LabelledHeading } from "../../base/headings.js";

// How like the typed name a heading is, where 1 is the same.
/** As `os.path.join` is for `join`. */
const MEMBER = 0.9;
/** Among other words. The more of the heading it is, the nearer this comes to twice as much. */
const INSIDE = 0.3;
const OTHER_CASE = 0.7;
/** In a heading's number, or among a signature's parameters. */
const BESIDE_NAME = 0.3;

const NAME_CHARACTER = /[\p{L}\p{N}_]/u;
const NUMBERING = /^(?:\p{Lu}\.|\d+\.?)(?:\d+\.?){0,6} (?=\S)/u;

/** A heading without its number, and a signature without its parameters. */
export function nameIn(label: string): string {
  return label.replace(NUMBERING, "").replace(/(?<=\w)\(.*/, "");
}

export class TypedName {
  /** Whether it is one name, and another way to write its words would be another name. */
  readonly isCode: boolean;
  private readonly text: string;
  private readonly lowerCase: string;

  constructor(
    query: string,
    private readonly mayGoOn = false,
  ) {
    this.text = query
      .replace(/[\s"]+/g, " ")
      .trim()
      .replace(/^\+|\(\)$/g, "");
    this.lowerCase = this.text.toLowerCase();
    this.isCode = /^[\p{L}\p{N}_.]+$/u.test(this.text) && /^_|_$|\d\.\d|\p{Ll}\p{Lu}/u.test(this.text);
  }

  /** Where a text has it, in any case, and not as part of a longer name. Otherwise -1. */
  offsetIn(text: string): number {
    return offsetOfName(text.toLowerCase(), this.lowerCase, this.mayGoOn);
  }

  /** From 0 to 1. */
  likenessOf({ label, anchor }: Pick<LabelledHeading, "label" | "anchor">, mayHaveWords: boolean): number {
    const { text, lowerCase } = this;
    // A manual often leaves a name's module or class out of the heading, but not out of the anchor.
    const qualifier = anchor?.endsWith(text) ? anchor.slice(0, -text.length) : undefined;
    if (qualifier !== undefined && /\w\.\w/.test(text) && !NAME_CHARACTER.test(qualifier.slice(-1))) return 1;
    if (label === text && qualifier?.endsWith(".")) return MEMBER;
    if (!mayHaveWords || this.offsetIn(label) < 0) return 0;
    // As in "json — JSON encoder and decoder".
    const names = [nameIn(label), nameIn(label).split(/ [—–] /)[0]];
    const values = names.flatMap((name) => [
      likeness(name, text),
      OTHER_CASE * likeness(name.toLowerCase(), lowerCase),
    ]);
    return Math.max(BESIDE_NAME * INSIDE, ...values);
  }
}

function likeness(name: string, typed: string): number {
  if (name === typed) return 1;
  if (offsetOfName(name, typed) < 0) return 0;
  const isMember = name.endsWith(typed) && /(\.|::|#|->)$/.test(name.slice(0, -typed.length));
  return isMember ? MEMBER : INSIDE * (1 + typed.length / name.length);
}

function offsetOfName(text: string, name: string, mayGoOn = false): number {
  for (let at = name === "" ? -1 : text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const end = at + name.length;
    if (NAME_CHARACTER.test(text[at - 1] ?? "") || isPointAt(text, at - 1)) continue;
    if (mayGoOn || !(NAME_CHARACTER.test(text[end] ?? "") || isPointAt(text, end))) return at;
  }
  return -1;
}

/** Whether a point stands here between two digits. */
function isPointAt(text: string, at: number): boolean {
  return at > 0 && /^\d\.\d/.test(text.slice(at - 1, at + 2));
}
