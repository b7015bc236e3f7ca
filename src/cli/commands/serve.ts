import { ForewordError } from "../../index.js";
import { type ServerOptions, startServer } from "../../web/server.js";
import { tell, writeLines } from "../print/output.js";

interface Flags extends Omit<ServerOptions, "facets"> {
  facet?: string[];
  facets: boolean;
}

export async function serveCommand(path: string, { facet, facets, ...flags }: Flags): Promise<void> {
  if (facet && !facets) throw new ForewordError("BAD_OPTION", "Give either --facet or --no-facets, not both.");
  const options = { ...flags, facets: facets ? facet : [] };
  const server = await startServer(path, options, (error) => tell(`foreword: ${error.message}`));
  const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  const access = flags.writable ? "read and change" : "read";
  if (!server.isLoopback || flags.publicUrl) {
    tell(`There is no password: whoever can reach this address can ${access} every document.`);
  }
  tell(`Serving ${path}. Press Ctrl+C to stop.`);
  await writeLines([server.url]);
  await stopped;
  await server.close();
}
