/** Everything that the element says. A number takes the place of `#`. */
const ENGLISH = {
  search: "Search",
  loading: "Loading the index… #%",
  none: "No results",
  one: "1 result",
  many: "# results",
  more: "Show more",
  page: "page #",
  close: "Close",
  failed: "The search is not available.",
  "file.folder": "Folder",
  "file.type": "Type",
};

/** A facet's key gives its label. */
export type Texts = typeof ENGLISH & Record<string, string | undefined>;

/** `json` is the attribute `texts`. */
export function textsOf(json: string | null): Texts {
  try {
    return Object.assign(Object.create(null), ENGLISH, JSON.parse(json ?? "{}"));
  } catch {
    console.error(`The attribute "texts" of <foreword-search> must be JSON, and not: ${json}`);
    return textsOf(null);
  }
}

export function withNumber(text: string, number: number): string {
  return text.replace("#", number.toLocaleString());
}
