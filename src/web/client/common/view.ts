import { type Child, element } from "./dom.js";
import type { Route } from "./route.js";

export interface View {
  title: string;
  content: Child[];
  /** Called once the content is in the page. */
  shown?(): void;
  /** Actions by `KeyboardEvent.key`, for when no text is being typed. */
  keys?: Record<string, (() => void) | undefined>;
}

export interface Visit {
  route: Route;
  /** Aborted when the reader goes elsewhere. */
  signal: AbortSignal;
  /** Whether a keystroke in the search box led here. */
  typing: boolean;
}

export function problemOf(error: unknown): HTMLElement {
  return element("p.problem", { role: "alert" }, error instanceof Error ? error.message : String(error));
}

/** For work that goes on after a view is shown: if it fails, `place` says why. */
export function inBackground(work: Promise<unknown>, place: Element, signal: AbortSignal): void {
  work.catch((error: unknown) => {
    if (!signal.aborted) place.replaceChildren(problemOf(error));
  });
}

export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    setTimeout(() => (signal.aborted ? reject(signal.reason) : resolve()), milliseconds);
  });
}
