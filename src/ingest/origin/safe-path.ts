// An id as a path that stays inside the folder it is written to.
import { createHash } from "node:crypto";

/** File systems allow 255; the rest is room for a suffix such as "~2". */
const NAME_BYTES = 240;
/** Well inside the limit on a whole path, wherever the folder is. */
const PATH_BYTES = 3000;

const CONTROLS = /\p{Cc}/gu;
const NOT_ON_WINDOWS = /[\p{Cc}\\:*?"<>|]|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu;

function percentEscape(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

function shortened(name: string): string {
  const digest = createHash("sha1").update(name).digest("hex").slice(0, 12);
  return `${[...name.replaceAll("/", "_")].slice(0, 50).join("")}~${digest}`;
}

/**
 * The names of the folders and the file. Different ids may give the same path.
 * `wasFile` says that the id was once a real path, whose names need no taming.
 */
export function pathOf(id: string, wasFile: boolean, platform = process.platform): string[] {
  const unfit = platform === "win32" ? NOT_ON_WINDOWS : wasFile ? /\0/g : CONTROLS;
  const names = id.split("/").flatMap((part) => {
    if (part === "") return [];
    return /^\.\.?$/.test(part) ? part.replace(/\./g, percentEscape) : part.replace(unfit, percentEscape);
  });
  if (names.length === 0) return [shortened(id)];
  if (Buffer.byteLength(names.join("/")) > PATH_BYTES) return [shortened(names.join("/"))];
  return names.map((name) => (Buffer.byteLength(name) > (wasFile ? 255 : NAME_BYTES) ? shortened(name) : name));
}
