import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { Index } from "../../src/index.js";
import { answer } from "../../src/web/api/answer.js";
import { ServedIndex } from "../../src/web/api/served-index.js";
import { createApp } from "../../src/web/app.js";
import { scratchFolder } from "../support/files.js";

export const DOCUMENTS = [
  { id: "tides", title: "Spring tides", text: "The moon pulls the sea, and the sun helps.", meta: { year: 1999 } },
  { id: "sailing", text: "Navigation by the stars on the open sea.\nNo moon is needed.", meta: { year: 2005 } },
  { id: "lamp", text: "The lighthouse keeper lights a lamp." },
];

/** The time-out only catches a hang. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

export async function addTo(path, documents, fields = undefined) {
  const index = Index.open(path, { create: true, fields });
  await index.add(documents);
  index.close();
}

export async function indexFile(documents = DOCUMENTS, fields = undefined) {
  const path = join(scratchFolder(), "notes.db");
  await addTo(path, documents, fields);
  return path;
}

/** The server's application on a new index, called in this process without a socket. */
export async function servedApp(documents = DOCUMENTS, { loopbackOnly = true, fields } = {}) {
  const path = await indexFile(documents, fields);
  const index = new ServedIndex({ path, folders: [] });
  onTestFinished(() => index.close());
  const faults = [];
  const inThisThread = { run: async (call, _, signal) => answer(index, call, signal) };
  const app = createApp(inThisThread, { loopbackOnly, timeoutMs: 1000, onFault: (error) => faults.push(error) });
  const ask = async (route, values = {}) => (await app.request(`/api/${route}?${new URLSearchParams(values)}`)).json();
  return { path, index, app, ask, faults };
}
