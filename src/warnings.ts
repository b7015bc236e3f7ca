/** A program that makes up names as it goes must not fill memory, or its terminal, with them. */
const MAX_WARNINGS = 100;

const given = new Set<string>();

/** A process warning, for a mistake that must not throw. Each `subject` is warned of once. */
export function warnOnce(subject: string, message: string): void {
  if (given.has(subject) || given.size >= MAX_WARNINGS) return;
  given.add(subject);
  process.emitWarning(message, "ForewordWarning");
}
