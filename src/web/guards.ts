// What keeps other websites away from the index.
import { isIP } from "node:net";
import type { Context, MiddlewareHandler } from "hono";
import { secureHeaders } from "hono/secure-headers";
import { fail } from "./failures.js";

/** Any port will do, as a tunnel changes it. */
const LOOPBACK_NAME = /^(([\w-]+\.)*localhost\.?|127(\.\d{1,3}){3}|\[::1\])$/;

const SELF = ["'self'"];
const NONE = ["'none'"];

export const PAGE_HEADERS = secureHeaders({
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

/** The content security policy of an original depends on its type; see original-file.ts. */
export const ORIGINAL_HEADERS = secureHeaders({ strictTransportSecurity: false, xFrameOptions: "DENY" });

/** Another site can point its own name at this machine, and would then count as the same origin. */
export function requireOwnHost(publicSite: URL | undefined, { anyAddress = false } = {}): MiddlewareHandler {
  return async (context, next) => {
    const name = hostOf(context).replace(/:\d+$/, "");
    const isAddress = anyAddress && isIP(name.replace(/^\[(.*)\]$/, "$1")) !== 0;
    if (isAddress || name === publicSite?.hostname || LOOPBACK_NAME.test(name)) return next();
    const message = "The Host header must be localhost, a loopback address or the host of --public-url.";
    return fail(context, 403, "FOREIGN_HOST", message);
  };
}

/** A browser sends JSON to another origin only after a preflight, which this server never grants. */
export function requireOwnOrigin(publicSite: URL | undefined): MiddlewareHandler {
  return async (context, next) => {
    const [origin, site = "same-origin"] = [context.req.header("Origin"), context.req.header("Sec-Fetch-Site")];
    const from = origin !== undefined && URL.canParse(origin) ? new URL(origin) : undefined;
    const isOwn = from ? from.host === hostOf(context) || from.origin === publicSite?.origin : origin === undefined;
    if (!isOwn || site !== "same-origin") {
      return fail(context, 403, "FOREIGN_ORIGIN", "A page of another origin may not change the index.");
    }
    if (/^application\/json\s*(;|$)/i.test(context.req.header("Content-Type") ?? "")) return next();
    return fail(context, 415, "BAD_INPUT", "The Content-Type must be application/json.");
  };
}

function hostOf({ req }: Context): string {
  return (req.header("Host") ?? new URL(req.url).host).toLowerCase();
}
