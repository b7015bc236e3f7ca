import { type Context, Hono } from "hono";
import type { Call } from "./api/answer.js";
import { Parameters } from "./api/parameters.js";
import { ROUTE_NAMES } from "./api/routes.js";
import { answerErrors, fail } from "./failures.js";
import { ORIGINAL_HEADERS, PAGE_HEADERS, requireOwnHost } from "./guards.js";
import { sendFile } from "./original-file.js";
import { createPageFiles, type PageOptions } from "./page-files.js";
import type { PublicPlace } from "./public-url.js";
import type { Scheduler } from "./workers/scheduler.js";

export interface AppOptions extends PageOptions {
  /** Refuses requests addressed to any name but this machine's own and the public one. */
  loopbackOnly: boolean;
  place?: PublicPlace;
  /** The routes that change the index, if it may be changed. */
  writes?: Hono;
  /** How long a request may take, unless it asks for less. */
  timeoutMs: number;
  /** Told of failures that are not the request's fault. */
  onFault(error: Error): void;
}

/** Proxies refuse an answer whose headers are much longer. */
const MOST_NOTICE_BYTES = 3000;
const MOST_NOTICES = 20;

export function createApp(scheduler: Scheduler, options: AppOptions): Hono {
  const { loopbackOnly, place = { path: "" }, writes, timeoutMs, onFault } = options;

  async function sendAnswer(context: Context, route: Call["route"]): Promise<Response> {
    const given = new URL(context.req.url).searchParams;
    const allowedMs = Math.min(timeoutMs, new Parameters(given).whole("timeoutMs", timeoutMs, 1));
    given.delete("timeoutMs");
    const call = { route, parameters: String(given) };
    const { json, notices, workMs } = await scheduler.run(call, allowedMs, context.req.raw.signal);
    context.header("Server-Timing", `work;dur=${workMs.toFixed(2)}`);
    if (notices.length > 0) context.header("Foreword-Notices", asHeader(notices));
    return context.body(json, 200, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  }

  async function sendOriginal(context: Context, id: string): Promise<Response> {
    const call: Call = { route: "original", parameters: String(new URLSearchParams({ id })) };
    const path: string | null = JSON.parse((await scheduler.run(call, timeoutMs, context.req.raw.signal)).json);
    const sent = path === null ? undefined : await sendFile(context, path);
    return sent ?? fail(context, 404, "NOT_FOUND", "This server gives out no such file.");
  }

  const originals = new Hono();
  originals.get("/original/:id{.+}", ORIGINAL_HEADERS, (context) => sendOriginal(context, context.req.param("id")));
  const routes = createPageFiles(options);
  for (const route of ROUTE_NAMES) routes.get(`/api/${route}`, (context) => sendAnswer(context, route));
  if (writes) routes.route("/", writes);

  // A proxy may take the public path off, or pass it on.
  const roots = new Set(["/", `${place.path}/`]);
  const app = new Hono();
  if (loopbackOnly) app.use(requireOwnHost(place.site));
  for (const root of roots) app.route(root, originals);
  app.use(PAGE_HEADERS);
  for (const root of roots) app.route(root, routes);
  if (place.path) {
    app.get(place.path, (context) => context.redirect(`${encodeURI(place.path)}/${new URL(context.req.url).search}`));
  }
  app.notFound((context) => {
    if (["GET", "HEAD"].includes(context.req.method)) return fail(context, 404, "NOT_FOUND", "There is no such route.");
    context.header("Allow", "GET, HEAD");
    return fail(context, 405, "READ_ONLY", "This route takes only GET. A server takes changes only with --writable.");
  });
  app.onError(answerErrors(onFault));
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
