// The page's side of the worker. All the search boxes of a page share one, and so one copy of the index.
import { EDITION_FILE, type Edition, PROTOCOL, parseEdition } from "../whole-file/edition.js";
import type { Searcher } from "./worker/searcher.js";
import type { Port, Reply } from "./worker/worker.js";

/** The published folder is wherever this script is. */
export const FOLDER = import.meta.url.replace(/[^/?#]*([?#].*)?$/, "");

type Policy = { createScriptURL(url: string): string };
declare const trustedTypes: { createPolicy(name: string, rules: Policy): Policy } | undefined;
let policy: Policy | undefined;

export class Connection {
  /** Each is told the share of the index that has arrived. */
  static readonly watchers = new Set<(share: number) => void>();
  private static shared?: Promise<Connection>;

  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private nextId = 0;

  private constructor(private readonly port: Port) {
    port.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
  }

  /** After a failure, the next call tries again. */
  static get(): Promise<Connection> {
    // The folder may have been published again in the middle of loading, or a cache may hold a bad answer.
    Connection.shared ??= Connection.open(false)
      .catch(() => Connection.open(true))
      .catch((error) => {
        Connection.shared = undefined;
        throw error;
      });
    return Connection.shared;
  }

  private static async open(pastCaches: boolean): Promise<Connection> {
    const suffix = pastCaches ? `?${Date.now()}` : "";
    const edition = await loadEdition(FOLDER + EDITION_FILE + suffix);
    const script = FOLDER + edition.script + suffix;
    const port = await startWorker(script).catch(() => startInPage(script));
    const connection = new Connection(port);
    try {
      await connection.ask("open", edition, FOLDER + EDITION_FILE, pastCaches ? "reload" : "force-cache");
      return connection;
    } catch (error) {
      if (port instanceof Worker) port.terminate();
      throw error;
    }
  }

  ask<Method extends keyof Searcher>(
    method: Method,
    ...args: Parameters<Searcher[Method]>
  ): Promise<Awaited<ReturnType<Searcher[Method]>>> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.nextId, { resolve, reject });
      this.port.postMessage({ id: this.nextId, method, args });
    });
  }

  private receive(reply: Reply): void {
    if ("progress" in reply) {
      for (const watcher of Connection.watchers) watcher(reply.progress);
      return;
    }
    const caller = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if (reply.failure === undefined) caller?.resolve(reply.value);
    else caller?.reject(new Error(reply.failure));
  }
}

async function loadEdition(url: string): Promise<Edition> {
  // Offline, the list that the browser has kept names the files that it has kept.
  const response = await fetch(url, { cache: "no-cache" })
    .catch(() => fetch(url, { cache: "force-cache" }))
    .catch(() => undefined);
  const edition = response?.ok && parseEdition(await response.text());
  if (!edition) throw new Error(`Cannot load ${FOLDER + EDITION_FILE}.`);
  if (edition.protocol === PROTOCOL) return edition;
  await fetch(import.meta.url, { cache: "reload" });
  throw new Error("The search has been updated. Reload the page.");
}

function startWorker(script: string): Promise<Port> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(trusted(script), { type: "module" });
    worker.onmessage = () => resolve(worker);
    worker.onerror = reject;
  });
}

/** For a script from another origin, or a policy that forbids workers. */
async function startInPage(script: string): Promise<Port> {
  const { listen }: typeof import("./worker/worker.js") = await import(script);
  const { port1, port2 } = new MessageChannel();
  listen(port2);
  return port1;
}

/** A page may require Trusted Types. */
function trusted(url: string): string {
  if (typeof trustedTypes === "undefined") return url;
  policy ??= trustedTypes.createPolicy("foreword", { createScriptURL: (same) => same });
  return policy.createScriptURL(url);
}
