// As built, because it copies scripts out of dist/.
import { Index } from "../../dist/index.js";
import { publish } from "../../dist/publish/publish.js";

export async function publishFile(path, folder, options) {
  const index = Index.open(path);
  try {
    return await publish(index.store, folder, options);
  } finally {
    index.close();
  }
}
