import type { Context, ErrorHandler } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { type ErrorCode, ForewordError } from "../index.js";
import type { Failure } from "./api/responses.js";

/** For these the library's own message is passed on. */
const STATUSES: Partial<Record<ErrorCode, ContentfulStatusCode>> = {
  BAD_OPTION: 400,
  BAD_INPUT: 400,
  LIMIT: 400,
  NOT_FOUND: 404,
  TIMEOUT: 503,
};

export function fail(context: Context, status: ContentfulStatusCode, code: string, message: string): Response {
  return context.json({ error: { code, message } } satisfies Failure, status, { "Cache-Control": "no-store" });
}

/** A message about the file has its local path, so only `onFault` hears it. */
export function answerErrors(onFault: (error: Error) => void): ErrorHandler {
  return (error, context) => {
    const code = error instanceof ForewordError ? error.code : undefined;
    const status = code && STATUSES[code];
    if (code && status) return fail(context, status, code, error.message);
    if (code === "BUSY") {
      context.header("Retry-After", "1");
      return fail(context, 503, code, "The server is busy, or a writer has locked the index; try again later.");
    }
    if (!context.req.raw.signal.aborted) onFault(error);
    const problem =
      code === "DAMAGED" ? "The index is damaged" : code ? "The index cannot be used" : "The server failed";
    const message = `${problem}; the server's standard error says more.`;
    return fail(context, code === "IO" ? 503 : 500, code ?? "INTERNAL", message);
  };
}
