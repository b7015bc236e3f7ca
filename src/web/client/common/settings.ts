// What the server has written into the page.
import { byId } from "./dom.js";

export const SETTINGS: { title?: string; facets?: string[] } = JSON.parse(byId<HTMLMetaElement>("settings").content);

/** The path that the page is served under, without a closing slash. */
export const ROOT = location.pathname.replace(/\/[^/]*$/, "");
