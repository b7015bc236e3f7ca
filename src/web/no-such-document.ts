import { quoteId } from "../document.js";
import { ForewordError } from "../errors.js";

export function noSuchDocument(id: string): never {
  throw new ForewordError("NOT_FOUND", `There is no document with the id ${quoteId(id)}.`);
}
