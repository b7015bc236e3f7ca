/** Measures words against one target, in insertions, deletions, replacements and swaps of neighbours. */
export class EditDistance {
  private readonly target: number[];
  /** Three rows of the usual table: a swap looks two back. */
  private readonly rows: Int32Array[];
  /** The least distance to any start of the word that was measured last. */
  private nearestStart = 0;

  constructor(
    target: string,
    readonly most: number,
  ) {
    this.target = Array.from(target, (character) => character.codePointAt(0) as number);
    this.rows = Array.from({ length: 3 }, () => new Int32Array(this.target.length + 1));
  }

  /** The distance, or some larger number if it is more than `most`. */
  to(word: string): number {
    if (word.length < this.target.length - this.most) return this.most + 1;
    return this.lastRow(word)?.[this.target.length] ?? this.most + 1;
  }

  /** The same for the nearest of the word's starts. */
  toStartOf(word: string): number {
    this.lastRow(word);
    return this.nearestStart;
  }

  /** False only if no word that starts with `prefix` is near enough. */
  allows(prefix: string): boolean {
    // Half of a surrogate pair would count as an edit.
    return this.lastRow(prefix.replace(/[\ud800-\udbff]$/, "")) !== undefined;
  }

  private lastRow(word: string): Int32Array | undefined {
    const { target, most, rows } = this;
    let beforeLast = rows[0];
    let last = rows[1];
    let row = rows[2];
    for (let column = 0; column < last.length; column++) last[column] = column;
    this.nearestStart = target.length;
    for (let at = 0, previous = -1; at < word.length; at++) {
      const character = word.codePointAt(at) as number;
      if (character > 0xffff) at++;
      row[0] = last[0] + 1;
      let least = row[0];
      for (let column = 1; column < row.length; column++) {
        const replaced = last[column - 1] + (target[column - 1] === character ? 0 : 1);
        let cost = Math.min(replaced, last[column] + 1, row[column - 1] + 1);
        if (column > 1 && target[column - 1] === previous && target[column - 2] === character) {
          cost = Math.min(cost, beforeLast[column - 2] + 1);
        }
        row[column] = cost;
        least = Math.min(least, cost);
      }
      this.nearestStart = Math.min(this.nearestStart, row[target.length]);
      if (least > most) return undefined;
      const spare = beforeLast;
      beforeLast = last;
      last = row;
      row = spare;
      previous = character;
    }
    return last;
  }
}
