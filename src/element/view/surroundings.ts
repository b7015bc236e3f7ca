// How the element fits into a page that it knows nothing about.

const PANEL_WIDTH = 600;
const LEAST_HEIGHT = 240;
const MARGIN = 8;

/** Few dark pages declare a colour scheme, but all have light text. The style sheet gives `probe` that colour in sRGB. */
export function schemeAround(probe: HTMLElement): "light" | "dark" {
  const [red, green, blue] = (getComputedStyle(probe).outlineColor.match(/[\d.]+/g) ?? []).map(Number);
  return 0.3 * red + 0.6 * green + 0.1 * blue > 0.5 ? "dark" : "light";
}

/** Puts a fixed panel under a field, or over it if there is no room, and keeps it on the screen. */
export function placeBeside(panel: HTMLElement, field: HTMLElement): void {
  const { left, right, top, bottom, width: fieldWidth } = field.getBoundingClientRect();
  const screenWidth = document.documentElement.clientWidth;
  const width = Math.min(Math.max(fieldWidth, PANEL_WIDTH), screenWidth - 2 * MARGIN);
  const start = left + width + MARGIN > screenWidth ? right - width : left;
  // A phone's keyboard shortens only the visual viewport.
  const below = (visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight) - bottom;
  const isAbove = below < LEAST_HEIGHT && top > below;
  Object.assign(panel.style, {
    width: `${width}px`,
    left: `${Math.max(MARGIN, Math.min(start, screenWidth - width - MARGIN))}px`,
    top: isAbove ? "auto" : `${bottom + MARGIN}px`,
    bottom: isAbove ? `${innerHeight - top + MARGIN}px` : "auto",
    maxHeight: `min(40em, ${(isAbove ? top : below) - 2 * MARGIN}px)`,
  });
}

/** Whether a key asks for the search: Ctrl+K or ⌘K anywhere, or `/` where it is not being typed. */
export function isShortcut(event: KeyboardEvent): boolean {
  if (event.defaultPrevented) return false;
  if (event.ctrlKey || event.metaKey) return event.key?.toLowerCase() === "k" && !event.altKey && !event.shiftKey;
  const [target] = event.composedPath();
  const isTyping =
    target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea, select"));
  return event.key === "/" && !isTyping;
}

export const SHORTCUT_NAME = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘K" : "Ctrl K";
