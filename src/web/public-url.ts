import { unescape as decode } from "node:querystring";
import { ForewordError } from "../index.js";

/** Where people reach a server that stands behind a proxy. */
export interface PublicPlace {
  /** Undefined if only a path was given. */
  site?: URL;
  /** Without a closing slash, and so empty for the root. */
  path: string;
}

export function readPublicUrl(text = "/"): PublicPlace {
  const isPath = /^\/(?!\/)/.test(text);
  const whole = isPath ? `http://localhost${text}` : text;
  const url = /^https?:\/\/[^?#]+$/i.test(whole) && URL.canParse(whole) ? new URL(whole) : undefined;
  // The router would take other signs for a pattern.
  if (!url || !/^[\p{L}\p{M}\p{N} _.~+@,=/-]*$/u.test(decode(url.pathname))) {
    const wanted = "a URL such as https://example.org/search/, or a path such as /search/";
    throw new ForewordError("BAD_OPTION", `--public-url must be ${wanted}.`);
  }
  return { site: isPath ? undefined : url, path: decode(url.pathname).replace(/\/+$/, "") };
}
