import { type Room, shortLived } from "../../coding/slab.js";
import type { Budget } from "../budget.js";

/** Smaller ones die young, which V8 deals with well. */
const LARGE_BYTES = 1 << 16;

/**
 * Lets a query use the same large buffers again and again. Left to V8, dead ones pile up by tens of megabytes. It also
 * counts the memory that one segment's search holds.
 */
export class Lender {
  private readonly lent = new Set<ArrayBuffer>();
  private heldBytes = 0;

  /** Each segment has a lender, and they all share `free`. */
  constructor(
    private readonly free: ArrayBuffer[],
    private readonly budget: Budget,
  ) {}

  /** At least this long, and not cleared. */
  lend(bytes: number): Room {
    const room = bytes < LARGE_BYTES ? shortLived(bytes) : { buffer: this.largeBuffer(bytes), offset: 0 };
    this.hold(bytes < LARGE_BYTES ? bytes : room.buffer.byteLength);
    return room;
  }

  /** Counts memory that it did not lend, until `takeBack`. */
  hold(bytes: number): void {
    this.heldBytes += bytes;
    this.budget.hold(bytes);
  }

  /** `bytes` is what `lend` was asked for. */
  giveBack(buffer: ArrayBuffer, bytes: number): void {
    this.hold(bytes < LARGE_BYTES ? -bytes : -buffer.byteLength);
    if (this.lent.delete(buffer)) this.free.push(buffer);
  }

  /** Nothing that it lent may be used afterwards. */
  takeBack(): void {
    for (const buffer of this.lent) this.free.push(buffer);
    this.lent.clear();
    this.hold(-this.heldBytes);
  }

  private largeBuffer(bytes: number): ArrayBuffer {
    // A short list that is kept must not tie up a long buffer.
    const at = this.free.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= 2 * bytes);
    const buffer = at >= 0 ? this.free.splice(at, 1)[0] : new ArrayBuffer(Math.ceil(1.25 * bytes));
    this.lent.add(buffer);
    return buffer;
  }
}
