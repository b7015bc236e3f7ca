import { type Context, Hono } from "hono";
import { secureHeaders } from "hono/secure-headers";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { type ErrorCode, ForewordError } from "../index.js";
import { createPageFiles } from "./page-files.js";
import { Parameters } from "./parameters.js";
import type { Failure } from "./responses.js";
import { ROUTE_NAMES } from "./routes.js";
import type { Scheduler } from "./scheduler.js";

export interface AppOptions {
  /** Refuses requests addressed to any name but this machine's own. */
  loopbackOnly: boolean;
  /** How long a request may take, unless it asks for less. */
  timeoutMs: number;
  /** Told of failures that are not the request's fault. */
  onFault(error: Error): void;
}

const STATUSES: Partial<Record<ErrorCode, ContentfulStatusCode>> = {
  BAD_OPTION: 400,
  LIMIT: 400,
  NOT_FOUND: 404,
  BUSY: 503,
  IO: 503,
  TIMEOUT: 503,
};

/** Proxies refuse an answer whose headers are much longer. */
const MOST_NOTICE_BYTES = 3000;
const MOST_NOTICES = 20;

/** Any port will do, as a tunnel changes it. */
const LOOPBACK_HOST = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i;

const SELF = ["'self'"];
const NONE = ["'none'"];
const SECURITY_HEADERS = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    imgSrc: SELF,
    connectSrc: SELF,
    formAction: SELF,
    baseUri: NONE,
    frameAncestors: NONE,
    // With this, the browser itself refuses to parse a string as markup.
    requireTrustedTypesFor: ["'script'"],
  },
  strictTransportSecurity: false,
  xFrameOptions: "DENY",
});

export function createApp(scheduler: Scheduler, { loopbackOnly, timeoutMs, onFault }: AppOptions): Hono {
  const app = new Hono();
  app.use(SECURITY_HEADERS);
  app.use(async (context, next) => {
    // Another site can point its own name at 127.0.0.1, and would then count as the same origin.
    if (loopbackOnly && !LOOPBACK_HOST.test(context.req.header("Host") ?? new URL(context.req.url).host)) {
      return fail(context, 403, "FOREIGN_HOST", "The Host header must be localhost or a loopback address.");
    }
    if (context.req.method === "GET" || context.req.method === "HEAD") return next();
    context.header("Allow", "GET, HEAD");
    return fail(context, 405, "READ_ONLY", "This server is read-only; use GET.");
  });
  for (const route of ROUTE_NAMES) {
    app.get(`/api/${route}`, async (context) => {
      const given = new URL(context.req.url).searchParams;
      const allowedMs = Math.min(timeoutMs, new Parameters(given).whole("timeoutMs", timeoutMs, 1));
      given.delete("timeoutMs");
      const { json, notices, workMs } = await scheduler.run(
        { route, parameters: String(given) },
        allowedMs,
        context.req.raw.signal,
      );
      context.header("Server-Timing", `work;dur=${workMs.toFixed(2)}`);
      if (notices.length > 0) context.header("Foreword-Notices", asHeader(notices));
      return context.body(json, 200, { "Content-Type": "application/json", "Cache-Control": "no-store" });
    });
  }
  app.route("/", createPageFiles());
  app.notFound((context) => fail(context, 404, "NOT_FOUND", "There is no such route."));
  app.onError((error, context) => {
    const isOwn = error instanceof ForewordError;
    const status = (isOwn && STATUSES[error.code]) || 500;
    const isFault = status >= 500 && !(isOwn && error.code === "TIMEOUT");
    if (isFault && !context.req.raw.signal.aborted) onFault(error);
    if (isOwn) return fail(context, status, error.code, error.message);
    return fail(context, status, "INTERNAL", "The server failed; its standard error says why.");
  });
  return app;
}

/** A JSON list in ASCII, of as many notices as fit. */
function asHeader(notices: string[]): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const header = JSON.stringify(notices).replace(/[^ -~]/g, escaped);
  return header.length <= MOST_NOTICE_BYTES
    ? header
    : asHeader(notices.slice(0, Math.min(notices.length - 1, MOST_NOTICES)));
}

function fail(context: Context, status: ContentfulStatusCode, code: string, message: string): Response {
  return context.json({ error: { code, message } } satisfies Failure, status, { "Cache-Control": "no-store" });
}
