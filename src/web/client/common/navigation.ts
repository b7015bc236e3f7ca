// The browser's history. A burst of keystrokes is one entry, so Back returns to the last search, not the last letter.
import { ROOT } from "./settings.js";

/** After so long a pause, typing begins a new entry. */
const BURST_MS = 2000;
/** Browsers refuse a page that changes its URL as fast as a held key repeats. */
const AMEND_MS = 150;

/** What an entry remembers beyond its URL. */
export interface Place {
  scroll?: number;
  /** The link by which the reader left. */
  link?: string;
  /** The URL of the entry before it. */
  cameFrom?: string;
}

type Listener = (place: Place, typing: boolean) => void;

let listener: Listener = () => {};
let burstEnd = 0;
let amendment: { url: string; timer: number } | undefined;

const here = (): string => location.pathname + location.search;
const currentPlace = (): Place => history.state ?? {};

export function startNavigation(onArrival: Listener): void {
  listener = onArrival;
  // A view arrives after the browser would have scrolled.
  history.scrollRestoration = "manual";
  addEventListener("popstate", () => {
    burstEnd = 0;
    dropAmendment();
    listener(currentPlace(), false);
  });
  addEventListener("click", followLink);
  listener(currentPlace(), false);
}

interface Departure {
  typing?: boolean;
  link?: string;
  /** For a control that may be far down the page, and that the reader may use again. */
  keepsScroll?: boolean;
}

export function go(url: string, { typing = false, link, keepsScroll }: Departure = {}): void {
  applyAmendment();
  if (url === here() || performance.now() < burstEnd) history.replaceState(currentPlace(), "", url);
  else {
    history.replaceState({ ...currentPlace(), scroll: scrollY, link } satisfies Place, "");
    history.pushState({ cameFrom: here() } satisfies Place, "", url);
  }
  burstEnd = typing ? performance.now() + BURST_MS : 0;
  listener({ scroll: keepsScroll ? scrollY : 0 }, typing);
}

/** Changes the URL for a view that has already changed itself. */
export function amend(url: string): void {
  amendment = { url, timer: amendment?.timer ?? setTimeout(applyAmendment, AMEND_MS) };
}

/** Shows the current URL's view anew. */
export function reload(): void {
  applyAmendment();
  listener({}, false);
}

function applyAmendment(): void {
  if (amendment) history.replaceState(currentPlace(), "", amendment.url);
  dropAmendment();
}

function dropAmendment(): void {
  clearTimeout(amendment?.timer);
  amendment = undefined;
}

/** Back to the hits as the reader left them, or to `url` for one who came another way. */
export function returnToHits(url: string): void {
  if (/^\/(similar)?(\?|$)/.test(currentPlace().cameFrom?.slice(ROOT.length) ?? "")) history.back();
  else go(url);
}

function followLink(event: MouseEvent): void {
  // A link that leaves the page says so with `rel`.
  const anchor = event.target instanceof Element ? event.target.closest("a:not([rel~=external])") : undefined;
  const link = anchor?.getAttribute("href");
  if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  burstEnd = 0;
  go(link, { link });
}
