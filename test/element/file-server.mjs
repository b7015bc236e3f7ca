import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".json": "application/json" };

/**
 * A static host at its plainest: no ranges and no validators. `answer(path, body)` may return a `body`, a `status` or
 * `headers` of its own; its `body` is undefined for a file that is not there.
 */
export async function serveFiles(folder, answer = () => {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://host").pathname).replace(/\/$/, "/index.html");
    requests.push(path);
    const file = await readFile(join(folder, path)).catch(() => undefined);
    const { body = file, status = body ? 200 : 404, headers } = (await answer(path, file, response)) ?? {};
    if (response.headersSent) return;
    response.writeHead(status, { "content-type": TYPES[extname(path)] ?? "application/octet-stream", ...headers });
    response.end(body ?? "Not found");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}
