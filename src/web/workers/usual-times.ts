const KEPT_TIMES = 32;

/** How long the latest calls of each route took. */
export class UsualTimes {
  private readonly latest = new Map<string, number[]>();

  add(route: string, ms: number): void {
    this.latest.set(route, [...(this.latest.get(route) ?? []), ms].slice(-KEPT_TIMES));
  }

  /** The lower quartile, which a flood of slow calls hardly moves. 0 before any call has ended. */
  of(route: string): number {
    const times = this.latest.get(route)?.toSorted((a, b) => a - b) ?? [0];
    return times[times.length >> 2];
  }
}
