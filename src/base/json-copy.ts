import { isPlainObject, type Json, LIMITS, type Metadata } from "./document.js";

export const ABSENT = Symbol("absent");

/** Copies values as JSON would store them, within the room that one document's metadata has. */
export class JsonCopier {
  /** Why the last copy failed. */
  fault = "";
  private room: number = LIMITS.meta;
  private readonly parents: unknown[] = [];

  /** `beside` is metadata that takes some of the room already. */
  constructor(private readonly beside?: Metadata) {
    if (beside) this.room -= roomTakenBy(beside);
  }

  copyProperty(record: Record<string, unknown>, key: string): Json | undefined | typeof ABSENT {
    const { room } = this;
    try {
      const value = record[key];
      if (value === undefined) return ABSENT;
      // It will lie one level down in the metadata.
      this.parents[0] = record;
      this.parents.length = 1;
      this.room = LIMITS.meta;
      const copy = this.copy(value);
      this.room = room;
      if (copy === undefined) return undefined;
      const size = JSON.stringify(key).length + (typeof copy === "number" ? 25 : JSON.stringify(copy).length) + 3;
      const freed = this.beside && Object.hasOwn(this.beside, key) ? roomTakenBy(this.beside[key]) : 0;
      if (size - freed > room) return this.refuse(TOO_LARGE);
      this.room -= size - freed;
      return copy;
    } catch {
      this.room = room;
      return this.refuse("reading it throws");
    }
  }

  /** Undefined if JSON cannot hold the value. */
  copy(value: unknown): Json | undefined {
    // Objects that share their parts may be far larger as JSON than they are in memory.
    if (--this.room < 0) return this.refuse(TOO_LARGE);
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number") return Number.isFinite(value) ? value : this.refuse(`JSON has no ${value}`);
    if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value !== "object") return this.refuse(`JSON cannot hold a value of type ${typeof value}`);
    if (this.parents.includes(value)) return this.refuse("it contains itself");
    if (this.parents.length >= LIMITS.metaDepth) return this.refuse(`it is nested over ${LIMITS.metaDepth} deep`);
    this.parents.push(value);
    const copy = this.copyObject(value);
    this.parents.pop();
    return copy;
  }

  private copyObject(value: object): Json | undefined {
    if (Array.isArray(value)) {
      const items: Json[] = [];
      for (const item of value) {
        const copy = this.copy(item);
        if (copy === undefined) return undefined;
        items.push(copy);
      }
      return items;
    }
    if (isPlainObject(value)) return this.copyProperties(value);
    // Dates, URLs and database ids say how they are to be stored. So does a Buffer, but as a list of its bytes.
    if ("toJSON" in value && typeof value.toJSON === "function" && !ArrayBuffer.isView(value)) {
      return this.copy(value.toJSON());
    }
    // An instance of a program's own class has its data in properties. A Map or an Error would lose its data.
    const isOrdinary = Object.prototype.toString.call(value) === "[object Object]" && Object.keys(value).length > 0;
    if (isOrdinary) return this.copyProperties(value as Record<string, unknown>);
    return this.refuse(`JSON cannot hold a value of type ${value.constructor?.name}`);
  }

  private copyProperties(value: Record<string, unknown>): Metadata | undefined {
    const object: Metadata = {};
    for (const key of Object.keys(value)) {
      if (value[key] === undefined) continue;
      const copy = this.copy(value[key]);
      if (copy === undefined) return undefined;
      setKey(object, key, copy);
    }
    return object;
  }

  private refuse(fault: string): undefined {
    this.fault = fault;
    return undefined;
  }
}

const TOO_LARGE = "the metadata would be over its limit";

function roomTakenBy(value: Json): number {
  try {
    return JSON.stringify(value).length;
  } catch {
    return 0;
  }
}

/** Assigning to `__proto__` would not make a key. */
export function setKey(object: Metadata, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}
