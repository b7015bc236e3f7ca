/** Smaller ones die young, which V8 deals with well. */
const LARGE_BYTES = 1 << 16;

/** Lets a query's segments use the same large buffers in turn. Left to V8, dead ones pile up by tens of megabytes. */
export class Lender {
  private readonly lent: ArrayBuffer[] = [];

  /** Each segment has a lender, and they all share `free`. */
  constructor(private readonly free: ArrayBuffer[]) {}

  /** At least this long, and not cleared. */
  lend(bytes: number): ArrayBuffer {
    if (bytes < LARGE_BYTES) return new ArrayBuffer(bytes);
    const at = this.free.findIndex(({ byteLength }) => byteLength >= bytes);
    const buffer = at >= 0 ? this.free.splice(at, 1)[0] : new ArrayBuffer(Math.ceil(1.25 * bytes));
    this.lent.push(buffer);
    return buffer;
  }

  /** Nothing that it lent may be used afterwards. */
  takeBack(): void {
    this.free.push(...this.lent.splice(0));
  }
}
