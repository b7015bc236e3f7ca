// Gets the bytes of an index from wherever they are.
import { readLocalFile } from "#platform";
import { ForewordError, fileError } from "../base/errors.js";
import { type Edition, parseEdition } from "./edition.js";
import { isWebPage, notAnIndex } from "./whole-file.js";

export interface LoadOptions {
  /** As for `fetch`. */
  cache?: "force-cache" | "reload";
  /** Told the length of each piece that arrives. */
  onBytes?: (count: number) => void;
}

const MOST_EDITION_BYTES = 4096;

/** `address` is a URL or, in Node, a path. */
export async function load(address: string, { cache, onBytes }: LoadOptions = {}): Promise<Uint8Array> {
  const local = await readLocalFile(address).catch((error) => {
    throw fileError("read", address, error);
  });
  if (local) return local;
  // Some serverless hosts refuse the option `cache`, whatever its value.
  const response = await fetch(address, (cache ? { cache } : {}) as RequestInit).catch((cause) => {
    throw cannotLoad(address, cause);
  });
  return bodyOf(response, address, onBytes);
}

export async function bodyOf(response: Response, name: string, onBytes?: LoadOptions["onBytes"]): Promise<Uint8Array> {
  if (!response.ok) {
    const code = response.status === 404 || response.status === 410 ? "NOT_FOUND" : "IO";
    throw new ForewordError(code, `Cannot load ${name}: the server answered with the status ${response.status}.`);
  }
  try {
    if (!onBytes || !response.body) return new Uint8Array(await response.arrayBuffer());
    const pieces: Uint8Array[] = [];
    const reader = response.body.getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      pieces.push(next.value);
      onBytes(next.value.length);
    }
    return joined(pieces);
  } catch (cause) {
    throw cannotLoad(name, cause);
  }
}

/** The bytes themselves, unless they are the list of a published folder: then the index that it lists. */
export async function followEdition(bytes: Uint8Array, address: string): Promise<Uint8Array> {
  const edition = bytes.length <= MOST_EDITION_BYTES && parseEdition(new TextDecoder().decode(bytes));
  return edition ? loadParts(edition, address) : bytes;
}

/** The parts lie in the same folder as `neighbour`. */
export async function loadParts({ parts }: Edition, neighbour: string, options?: LoadOptions): Promise<Uint8Array> {
  const folder = neighbour.replace(/^((?:https?|file):[^?#]*).*/i, "$1").replace(/[^/\\]*$/, "");
  const loaded = parts.map(async (part) => {
    const address = folder + part.name;
    const bytes = await load(address, options);
    if (bytes.length === part.bytes) return bytes;
    if (isWebPage(bytes)) throw notAnIndex(bytes, address);
    throw new ForewordError("DAMAGED", `${address} has ${bytes.length} bytes, and should have ${part.bytes}.`);
  });
  return joined(await Promise.all(loaded));
}

function joined(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

function cannotLoad(name: string, cause: unknown): ForewordError {
  return new ForewordError("IO", `Cannot load ${name}: ${(cause as Error).message.replace(/\.$/, "")}.`, { cause });
}
