/** HTML that is safe to insert. Only `html` makes it, and that escapes everything else. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false) return "";
  if (typeof content === "number") return String(Math.round(content * 100) / 100);
  return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag. Numbers are coordinates, so two decimals are kept. */
export function html(fixed: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(fixed.reduce((text, next, at) => text + render(values[at - 1]) + next));
}
