import { isObject } from '../lists/values.js';
import type { Snapshot } from './snapshot.js';

/** The children of a longer array are not worth listing in advance. */
const MOST_LISTED = 64;

/** What has become of the objects that were read, at the time of one edit. */
export class History {
  readonly snapshot: Snapshot;
  /** The objects that have changed or hold one that has, each as it was. Empty unless the snapshot is plain. */
  readonly changed: ReadonlyMap<unknown, object>;
  /** The objects directly inside those. Most questions are about them, and need no search of the snapshot. */
  private near: Set<unknown> | undefined = undefined;

  constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
    this.changed = snapshot.plain ? snapshot.compare() : new Map();
  }

  wasRead(value: unknown): boolean {
    if (!isObject(value)) return false;
    return this.changed.has(value) || (this.near ??= this.listNear()).has(value) || this.snapshot.has(value);
  }

  /** For a value that was read: whether it may have changed. Without a plain snapshot, any object may have. */
  mayHaveChanged(read: unknown): boolean {
    return isObject(read) && (!this.snapshot.plain || this.changed.has(read));
  }

  isUnchanged(value: unknown): boolean {
    return !this.mayHaveChanged(value) && this.wasRead(value);
  }

  /** Whether a place still holds the value that was read there, as it was. */
  isUntouched(read: unknown, now: unknown): boolean {
    return Object.is(read, now) && !this.mayHaveChanged(read);
  }

  /** For a value that was read: an object with the children that it had then. */
  asRead(read: unknown): unknown {
    return this.snapshot.plain ? (this.changed.get(read) ?? read) : this.snapshot.copyOf(read);
  }

  private listNear(): Set<unknown> {
    const near = new Set<unknown>();
    for (const copy of this.changed.values()) {
      if (Array.isArray(copy) && copy.length > MOST_LISTED) continue;
      for (const child of Object.values(copy)) if (isObject(child)) near.add(child);
    }
    return near;
  }
}
