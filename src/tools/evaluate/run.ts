// A ranking as a TREC run file holds it.

export interface Scored {
  id: string;
  score: number;
}

/** Finds the best documents for a query of plain words. */
export type Ranker = (query: string) => Scored[];

/** White space would start a new column or line, so it is written as in a URL, and control characters with it. */
export function asColumn(text: string): string {
  return text.replace(/[\s\p{Cc}]/gu, encodeURIComponent);
}

/**
 * trec_eval ignores the ranks in a file. It reads scores as 32-bit floats, sorts by them, and breaks ties by id,
 * the greater in byte order first. Rounding and sorting alike here makes ranks, scores and measures agree.
 */
export function inTrecOrder(hits: Scored[]): Scored[] {
  const bytesOf = ({ id }: Scored) => Buffer.from(asColumn(id));
  return hits
    .map(({ id, score }) => ({ id, score: Number(Math.fround(score).toPrecision(9)) }))
    .sort((a, b) => b.score - a.score || Buffer.compare(bytesOf(b), bytesOf(a)));
}

export function runLines(topic: string, ranking: Scored[], tag: string): string[] {
  return ranking.map(
    ({ id, score }, at) => `${asColumn(topic)} Q0 ${asColumn(id)} ${at + 1} ${score} ${asColumn(tag)}`,
  );
}
