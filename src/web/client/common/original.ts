// Links that leave the page.
import { type Child, element } from "./dom.js";
import { ROOT } from "./settings.js";

/** The server names its own files relative to /api/. */
const SERVED = "../original/";
const SCHEMES = ["http:", "https:", "file:"];

/** Undefined for a URL that is missing, or that a click should not follow. */
export function originalLink(url: string | undefined, label: string, ...children: Child[]): HTMLElement | undefined {
  if (url === undefined) return undefined;
  const href = url.startsWith(SERVED) ? ROOT + url.slice("..".length) : url;
  if (!URL.canParse(href, location.href) || !SCHEMES.includes(new URL(href, location.href).protocol)) return undefined;
  return element("a.original", { href, rel: "external noreferrer", "aria-label": label }, ...children);
}
