import { warn } from "#platform";

/** A program that makes up names as it goes must not fill memory, or its terminal, with them. */
const MAX_WARNINGS = 100;

const given = new Set<string>();

/**
 * A process warning, for a mistake that must not throw. Each `subject` is warned of once. A function is asked for the
 * message only if it would be shown, and may give none.
 */
export function warnOnce(subject: string, message: string | (() => string | undefined)): void {
  if (given.has(subject) || given.size >= MAX_WARNINGS) return;
  const text = typeof message === "string" ? message : message();
  if (text === undefined) return;
  given.add(subject);
  warn(text);
}

/** For test files, which share a process. */
export function forgetWarnings(): void {
  given.clear();
}
