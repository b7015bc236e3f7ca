export interface PageOptions {
  title?: string;
  /** The keys to filter by. */
  facets?: string[];
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** index.html. It has nothing for a crawler to index. */
export function searchPage({ title = "Search", facets = [] }: PageOptions): string {
  const facetsAttribute = facets.length > 0 ? ` facets="${escaped(facets.join(", "))}"` : "";
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="light dark">
    <meta name="robots" content="noindex">
    <title>${escaped(title)}</title>
    <script type="module" src="foreword.js"></script>
  </head>
  <body>
    <main>
      <foreword-search page${facetsAttribute}><h1>${escaped(title)}</h1></foreword-search>
      <noscript>Searching needs JavaScript.</noscript>
    </main>
  </body>
</html>
`;
}
