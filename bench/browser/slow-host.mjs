// A static host behind a slow line. A browser's own throttling would miss what workers fetch.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

const BYTES_PER_MS = 10e6 / 8 / 1000;
const LATENCY_MS = 20;
const PIECE_BYTES = 16_384;
/** Hosts compress these. */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".json": "application/json" };
/** Without these a page may not measure its memory. */
const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

const compressed = new Map();

/** A file as it is sent. */
export function sentBytes(path) {
  if (!TYPES[extname(path)]) return readFileSync(path);
  if (!compressed.has(path)) compressed.set(path, gzipSync(readFileSync(path)));
  return compressed.get(path);
}

/** `host.sent` counts the bytes of the bodies. */
export async function startHost(folder) {
  let lineFreeAt = 0;
  const server = createServer(async (request, response) => {
    const path = join(folder, new URL(request.url, "http://host").pathname);
    if (!existsSync(path)) return response.writeHead(404).end();
    const [type, body] = [TYPES[extname(path)], sentBytes(path)];
    await sleep(LATENCY_MS);
    response.writeHead(200, { ...ISOLATED, ...(type && { "content-type": type, "content-encoding": "gzip" }) });
    let due = performance.now();
    for (let at = 0; at < body.length; at += PIECE_BYTES) {
      const piece = body.subarray(at, at + PIECE_BYTES);
      // From when the last piece was due, so that a timer's lateness does not add up.
      lineFreeAt = due = Math.max(lineFreeAt, due) + piece.length / BYTES_PER_MS;
      await sleep(due - performance.now());
      response.write(piece);
      host.sent += piece.length;
    }
    response.end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = { url: `http://127.0.0.1:${server.address().port}`, sent: 0, close: () => server.close() };
  return host;
}
