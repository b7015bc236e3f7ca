import type { Budget } from "../../base/budget.js";
import { type Room, shortLived } from "../../coding/slab.js";

/** Smaller ones die young, which V8 deals with well. */
const LARGE_BYTES = 1 << 16;

/**
 * Lets a query use the same large rooms again and again. Left to V8, dead ones pile up by tens of megabytes. It also
 * counts the memory that one segment's search holds.
 */
export class Lender {
  private lent?: Set<Room>;
  private heldBytes = 0;

  /** Each segment has a lender, and they all share `free`. */
  constructor(
    private readonly free: Room[],
    private readonly budget: Budget,
  ) {}

  /** At least this long, and not cleared. */
  lend(bytes: number): Room {
    const room = bytes < LARGE_BYTES ? shortLived(bytes) : this.largeRoom(bytes);
    this.hold(room.bytes);
    return room;
  }

  /** Counts memory that it did not lend, until `takeBack`. */
  hold(bytes: number): void {
    this.heldBytes += bytes;
    this.budget.hold(bytes);
  }

  giveBack(room: Room): void {
    this.hold(-room.bytes);
    if (this.lent?.delete(room)) this.free.push(room);
  }

  /** Nothing that it lent may be used afterwards. */
  takeBack(): void {
    if (this.lent) for (const room of this.lent) this.free.push(room);
    this.lent = undefined;
    this.hold(-this.heldBytes);
  }

  private largeRoom(wanted: number): Room {
    // A short list that is kept must not tie up a long room.
    const at = this.free.findIndex(({ bytes }) => bytes >= wanted && bytes <= 2 * wanted);
    const room = at >= 0 ? this.free.splice(at, 1)[0] : shortLived(Math.ceil(1.25 * wanted));
    this.lent ??= new Set();
    this.lent.add(room);
    return room;
  }
}
