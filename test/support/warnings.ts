import { onTestFinished, vi } from "vitest";

/** Holds back process warnings until the running test ends, and gives a function that lists them. */
export function catchWarnings() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}
