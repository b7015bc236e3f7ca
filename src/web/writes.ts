// The routes that change the index. They run on the main thread: a worker's call may be stopped and run again.
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { changeFromJson } from "../api/json-change.js";
import { ForewordError, type Index, type SynonymGroup } from "../index.js";
import type { ServedIndex } from "./api/served-index.js";
import { fail } from "./failures.js";
import { requireOwnHost, requireOwnOrigin } from "./guards.js";

const MOST_BODY_MEGABYTES = 16;

const WRITES: Record<string, (index: Index, list: unknown[]) => Promise<object>> = {
  async update(index, list) {
    await index.update(list.map(changeFromJson));
    return { updated: list.length };
  },
  async synonyms(index, list) {
    await index.setSynonyms(list as SynonymGroup[]);
    return { groups: list.length };
  },
};

export function createWrites(index: ServedIndex, publicSite: URL | undefined): Hono {
  const writes = new Hono();
  const guards = [
    requireOwnHost(publicSite, { anyAddress: true }),
    requireOwnOrigin(publicSite),
    bodyLimit({
      maxSize: MOST_BODY_MEGABYTES * 1e6,
      onError: (context) => fail(context, 413, "LIMIT", `The body has more than ${MOST_BODY_MEGABYTES} MB.`),
    }),
  ] as const;
  for (const [name, write] of Object.entries(WRITES)) {
    writes.post(`/api/${name}`, ...guards, async (context) => {
      const list: unknown = await context.req.json().catch(() => undefined);
      if (!Array.isArray(list)) throw new ForewordError("BAD_INPUT", "The body must be a JSON list.");
      return context.json(await write(index.current(), list));
    });
  }
  return writes;
}
