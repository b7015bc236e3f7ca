// The script that searches. It runs as a worker, or is imported by a page that may not start one.
import { Searcher } from "./searcher.js";

export interface Request {
  id: number;
  method: keyof Searcher;
  args: unknown[];
}

export type Reply = { id: number; value?: unknown; failure?: string } | { progress: number };

/** A worker, its own scope, or one end of a channel. */
export interface Port {
  onmessage: ((event: MessageEvent) => void) | null;
  postMessage(message: Request | Reply): void;
}

export function listen(port: Port): void {
  const searcher = new Searcher((progress) => port.postMessage({ progress }));
  port.onmessage = async ({ data: { id, method, args } }: MessageEvent<Request>) => {
    try {
      port.postMessage({ id, value: await Reflect.apply(searcher[method], searcher, args) });
    } catch (error) {
      port.postMessage({ id, failure: (error as Error).message });
    }
  };
  port.postMessage({ progress: 0 });
}

if (!("document" in globalThis)) listen(self);
