/** Numbers of the objects that others may refer to. Those of `objects` follow the page. */
export const [PAGE, FIRST_EXTRA] = [3, 7];

export const stream = (content, keys = "") => `<< ${keys} /Length ${content.length} >>\nstream\n${content}\nendstream`;

/** One page. The font /F is Helvetica with `differences`, and /U has the `characters` in order from code 65 on. */
export function onePage(
  content,
  { differences = "", characters = [], font = "", page = "", catalog = "", objects = [] } = {},
) {
  const hex = (text) => Buffer.from(text, "utf16le").swap16().toString("hex");
  const map = characters.map((text, at) => `<${(65 + at).toString(16)}> <${hex(text)}>`).join("\n");
  const all = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    `<< /Type /Pages /Count 1 /Kids [${PAGE} 0 R] >>`,
    `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R ${page} /Resources << /Font << ${font} /F 5 0 R
      /U << /Type /Font /Subtype /Type1 /BaseFont /Courier /ToUnicode 6 0 R >> >> >> >>`,
    stream(content),
    `<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding << /Differences [${differences}] >> >>`,
    stream(`begincmap\n${characters.length} beginbfchar\n${map}\nendbfchar\nendcmap`),
    ...objects,
  ];
  const body = all.map((object, at) => `${at + 1} 0 obj\n${object}\nendobj\n`).join("");
  return Buffer.from(`%PDF-1.4\n${body}trailer\n<< /Root 1 0 R >>\n%%EOF\n`, "latin1");
}

export const shown = (operators, font = "F") => `BT /${font} 10 Tf 14 TL 72 700 Td ${operators} ET`;
