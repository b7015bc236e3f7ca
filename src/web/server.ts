import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { ForewordError, Index } from "../index.js";
import { QUERY_LIMITS } from "../inspect/inspect.js";
import { resolveFolders } from "./api/originals.js";
import { ServedIndex } from "./api/served-index.js";
import { createApp } from "./app.js";
import type { PageOptions } from "./page-files.js";
import { readPublicUrl } from "./public-url.js";
import { Scheduler } from "./workers/scheduler.js";
import { startWorker } from "./workers/worker.js";
import { createWrites } from "./writes.js";

export interface ServerOptions extends PageOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
  workers: number;
  timeoutMs: number;
  publicUrl?: string;
  /** The folders whose indexed files may be given out. */
  originals?: string[];
  writable?: boolean;
}

export interface RunningServer {
  url: string;
  isLoopback: boolean;
  close(): Promise<void>;
}

/** Room for the longest query and id at nine escaped bytes a unit; Node's default would refuse them unexplained. */
const MOST_HEADER_BYTES = 12 * QUERY_LIMITS.length;

export async function startServer(
  path: string,
  options: ServerOptions,
  onFault: (error: Error) => void,
): Promise<RunningServer> {
  const { host, port, workers, timeoutMs, title, facets } = options;
  const place = readPublicUrl(options.publicUrl);
  // To Node an empty host means every address, which an unset shell variable must not choose.
  if (host === "") throw new ForewordError("BAD_OPTION", "The host must not be empty.");
  const serving = { path, folders: resolveFolders(options.originals ?? []), cacheShare: 1 / workers };
  // A file that is no index ends the command, instead of failing each request.
  Index.open(path).close();
  const scheduler = new Scheduler(await Promise.all(Array.from({ length: workers }, () => startWorker(serving))));
  const writer = options.writable ? new ServedIndex({ ...serving, cacheShare: 0 }) : undefined;
  const server = createServer({ maxHeaderSize: MOST_HEADER_BYTES });
  const close = async (): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
    await scheduler.close();
    writer?.close();
  };
  try {
    await once(server.listen(port, host), "listening");
    const bound = server.address() as AddressInfo;
    const isLoopback = /^(::1$|(::ffff:)?127\.)/.test(bound.address);
    const writes = writer && createWrites(writer, place.site);
    const app = createApp(scheduler, { loopbackOnly: isLoopback, place, writes, timeoutMs, title, facets, onFault });
    server.on("request", getRequestListener(app.fetch));
    return { url: urlOf(bound), isLoopback, close };
  } catch (error) {
    await close();
    throw explainListening(error, options);
  }
}

function urlOf({ address, port }: AddressInfo): string {
  const host = address.replace(/^::ffff:/, "");
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}/`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}/`;
}

function explainListening(error: unknown, { host, port }: ServerOptions): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  const cure = "choose another with --port, or any free one with --port 0";
  if (code === "EADDRINUSE") return new ForewordError("BUSY", `Port ${port} is already in use; ${cure}.`);
  if (code === "EACCES") return new ForewordError("IO", `Permission to use port ${port} is denied; ${cure}.`);
  if (code !== "EADDRNOTAVAIL" && syscall !== "getaddrinfo") return error;
  return new ForewordError("BAD_OPTION", `Cannot listen on ${host}: it is not an address of this machine.`);
}
