// Gathers a web page's headings and defined terms, and finds the anchor of each.
import { DEFINITION, type Heading } from "../../../base/headings.js";
import { type Attributes, fragmentOf } from "./elements.js";

/** An id that a link can lead to. */
interface Target {
  id: string;
  tag: string;
  depth: number;
  /** The length of the text when its element began. */
  offset: number;
  isOpen: boolean;
}

interface OpenHeading {
  level: number;
  depth: number;
  start: number;
  id: string | undefined;
  text: string;
  /** In the order of the page. */
  before: Target[];
  inside: string[];
  /** What its links into the same page lead to. A permalink is one. */
  linked: string[];
}

/** A box's id serves its first heading if no more text than this comes between them, such as a link to the source. */
const LEAD_IN = 24;
const MOST_TARGETS = 16;
const TEXT_LENGTH = 1000;
const SECTION_TAG = /^(section|article)$/;
const CODE_LIKE = /\w[_.]\w|^_|\p{Ll}\p{Lu}/u;

export class PageHeadings {
  readonly found: Heading[] = [];
  /** The latest since the last heading. */
  private targets: Target[] = [];
  private current: OpenHeading | undefined;

  get isInside(): boolean {
    return this.current !== undefined;
  }

  /** Whether the element with this id is close by, as the target of a permalink is. */
  isNear(id: string): boolean {
    return this.targets.some((target) => target.id === id && target.isOpen);
  }

  /** `offset` is the length of the text so far. */
  open(tag: string, attributes: Attributes, depth: number, offset: number): void {
    const id = attributes.id || (tag === "a" && attributes.name) || undefined;
    const level = /^h[1-6]$/.test(tag) ? Number(tag[1]) : tag === "dt" ? DEFINITION : undefined;
    if (this.current) {
      const linked = fragmentOf(attributes.href);
      if (id) this.current.inside.push(id);
      if (linked) this.current.linked.push(linked);
    } else if (level !== undefined) {
      const before = this.targets.filter((target) => leadsTo(target, level, offset));
      this.current = { level, depth, start: offset, id, text: "", before, inside: [], linked: [] };
    } else if (id && this.targets.push({ id, tag, depth, offset, isOpen: true }) > MOST_TARGETS) {
      this.targets.shift();
    }
  }

  text(text: string): void {
    if (this.current && this.current.text.length < TEXT_LENGTH) this.current.text += text;
  }

  close(depth: number, offset: number): void {
    for (const target of this.targets) target.isOpen &&= target.depth < depth;
    if (this.current?.depth !== depth) return;
    const { level, start } = this.current;
    const text = this.current.text.replace(/\s+/g, " ").trim();
    const anchor = anchorOf(this.current, text);
    this.current = undefined;
    if (level !== DEFINITION) this.found.push({ start, end: offset, level, anchor });
    // Lists of definitions also serve for layout, and for numbered footnotes.
    else if (anchor === undefined || /^[\d[\]]*$/.test(text)) return;
    else this.found.push({ start, end: offset, level, anchor, label: definedName(text, anchor) });
    this.targets = [];
  }
}

function leadsTo({ tag, offset, isOpen }: Target, level: number, start: number): boolean {
  if (!isOpen) return offset === start;
  return level !== DEFINITION && (SECTION_TAG.test(tag) || start - offset <= LEAD_IN);
}

/** All the candidates lead to the same place. This prefers those that are likely to outlast the page's next edit. */
function anchorOf({ id, before, inside, linked }: OpenHeading, text: string): string | undefined {
  const nearestFirst = before.map((target) => target.id).reverse();
  const ids = [...inside, ...nearestFirst];
  return (
    id ??
    nearestFirst.find((own) => text !== "" && own.endsWith(text)) ??
    linked.find((own) => ids.includes(own)) ??
    before.findLast(({ tag, isOpen }) => isOpen && SECTION_TAG.test(tag))?.id ??
    ids[0]
  );
}

/** Of a signature such as `int open(char *path)`, the name. Any other term stays whole. */
function definedName(text: string, anchor: string): string | undefined {
  const head = /^.[^([=]*/.exec(text)?.[0] ?? text;
  const isCall = /\S\($/.test(text.slice(0, head.length + 1));
  const words = head.trim().split(/[ *&]+/);
  const name = words.findLast((word) => word.length > 1 && anchor.endsWith(word));
  if (name !== undefined && (isCall || words.length === 1 || CODE_LIKE.test(name))) return name;
  return isCall || (words.length === 1 && CODE_LIKE.test(head)) ? head : undefined;
}
