// Gathers the title of a web page and the text that a browser would show, from its elements in order.
import { TextBuilder } from "../extract.js";
import { type Attributes, type Context, contextOf, fragmentOf } from "./elements.js";
import { PageHeadings } from "./page-headings.js";

/** What a link to its own place shows: a sign, or a glyph of an icon font. */
const PERMALINK = /^\s*(?:[¶§#🔗⚓◆∞☍❡⌗\p{Co}\u200b]\ufe0e?\ufe0f?|perma(?:nent )?link)\s*$/iu;

export class PageText {
  title: string | undefined;
  /** Whether it asks search engines to leave it out. */
  noindex = false;
  readonly shown = new TextBuilder();
  readonly headings = new PageHeadings();
  private readonly outer: Context[] = [];
  private context: Context = { around: "none" };
  private isAfterLink = false;
  /** Waits for the end of the line, so that it splits no word. */
  private aside = "";

  constructor(private readonly keepsMenus: boolean) {}

  get depth(): number {
    return this.outer.length;
  }

  open(tag: string, attributes: Attributes): void {
    this.outer.push(this.context);
    this.context = contextOf(tag, attributes, this.context);
    this.context.title &&= this.title === undefined;
    if (tag === "meta" && attributes.name?.trim().toLowerCase() === "robots") {
      this.noindex ||= /(^|[\s,;])(noindex|none)($|[\s,;])/i.test(attributes.content ?? "");
    }
    if (this.context.unseen) return;
    this.separate();
    // Only a style sheet keeps the links of a menu apart.
    if (this.context.link && this.isAfterLink) this.shown.gap("space");
    if (!this.isLeftOut) this.headings.open(tag, attributes, this.depth, this.shown.length);
  }

  close(): void {
    this.headings.close(this.depth, this.shown.length);
    if (!this.context.unseen) {
      this.separate();
      this.isAfterLink ||= this.context.link === true;
    }
    this.context = this.outer.pop() ?? this.context;
  }

  text(text: string): void {
    const { title, unseen, invisible } = this.context;
    if (title) this.title = (this.title ?? "") + text;
    if (unseen) return;
    if (invisible || this.isLeftOut || this.isPermalink(text)) this.shown.gap("space");
    else this.show(text);
  }

  private show(text: string): void {
    const { preformatted, aside, ruby, reference, superscript } = this.context;
    if (this.aside !== "" && !ruby && !this.aside.endsWith(" ")) this.aside += " ";
    this.isAfterLink = false;
    if (aside) this.aside += text;
    else if (preformatted) this.shown.add(text);
    // A footnote's number must not become part of the word before it.
    else if (reference && /^\d{1,3}$/.test(text)) this.shown.addCollapsed(` ${text} `);
    else if (superscript) this.shown.addRaised(text);
    else this.shown.addCollapsed(text);
    if (!aside) this.headings.text(text);
  }

  /** Call it after the last element. */
  finish(): this {
    this.addAside();
    return this;
  }

  private get isLeftOut(): boolean {
    return this.context.menu === true && !this.keepsMenus;
  }

  /** Elsewhere than in a heading, or in what it leads to, such a sign may be the very subject of the link. */
  private isPermalink(text: string): boolean {
    const { reference } = this.context;
    if (reference === undefined || !PERMALINK.test(text)) return false;
    return this.headings.isInside || /[¶🔗]/u.test(text) || this.headings.isNear(fragmentOf(reference) ?? "");
  }

  private separate(): void {
    const { around } = this.context;
    if ((around === "line" || around === "paragraph") && !this.headings.isInside) this.addAside();
    this.shown.gap(around);
  }

  private addAside(): void {
    if (this.aside !== "") this.shown.addCollapsed(` ${this.aside}`);
    this.aside = "";
  }
}
