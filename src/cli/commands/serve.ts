import { type ServerOptions, startServer } from "../../web/server.js";
import { tell, writeLines } from "../output.js";

export async function serveCommand(path: string, options: ServerOptions): Promise<void> {
  const server = await startServer(path, options, (error) => tell(`foreword: ${error.message}`));
  const stopped = new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  if (!server.isLoopback) tell("There is no password: whoever can reach this address can read every document.");
  tell(`Serving ${path}. Press Ctrl+C to stop.`);
  await writeLines([server.url]);
  await stopped;
  await server.close();
}
