import { isPlainObject } from '@wirefit/contract';
import { isObject } from '../lists/values.js';
import type { History } from './history.js';

/** A shorter array is written item by item. */
const LONG = 64;
/** This many unchanged items on either side of a change are written, to show the layout and to prove the order. */
const MARGIN = 2;

/** Stands in both drafts for items in a row that have not changed. */
export class Run {
  /** The index of its first item as it was read, and the length of that array. */
  readonly first: number;
  readonly length: number;
  readonly arrayLength: number;

  constructor(first: number, length: number, arrayLength: number) {
    this.first = first;
    this.length = length;
    this.arrayLength = arrayLength;
  }
}

interface Ends {
  readonly original: object;
  readonly head: Run | undefined;
  readonly tail: Run | undefined;
}

/** The unchanged ends of the long arrays that an edit has touched. Leaving them out makes it cost what it touches. */
export class Runs {
  private readonly history: History;
  private readonly ofEdited = new Map<unknown, Ends>();
  private readonly ofOriginal = new Map<unknown, Ends>();

  constructor(history: History, value: unknown) {
    this.history = history;
    this.visit(history.snapshot.root, value);
  }

  get areUsed(): boolean {
    return this.ofOriginal.size > 0;
  }

  /** The items to write for an array of the edited value. */
  inEdited(array: unknown, items: readonly unknown[]): readonly unknown[] {
    const ends = this.ofEdited.get(array);
    if (ends !== undefined) this.ofOriginal.set(ends.original, ends);
    return abridged(items, ends);
  }

  /** The same for the original value, which is written second. */
  inOriginal(array: unknown, items: readonly unknown[]): readonly unknown[] {
    return abridged(items, this.ofOriginal.get(array));
  }

  /** Goes by place. That is only a guess, but the merge starts again without runs if one turns up elsewhere. */
  private visit(read: unknown, now: unknown): void {
    if (!isObject(read) || !isObject(now) || this.history.isUntouched(read, now)) return;
    const then = this.history.asRead(read);
    if (Array.isArray(then) && Array.isArray(now)) this.visitArray(read, then, now);
    else if (isPlainObject(then) && isPlainObject(now)) for (const key in then) this.visit(then[key], now[key]);
  }

  private visitArray(original: object, then: readonly unknown[], now: readonly unknown[]): void {
    const { history } = this;
    const most = Math.min(then.length, now.length);
    let head = 0;
    while (head < most && history.isUntouched(then[head], now[head])) head++;
    let tail = 0;
    while (head + tail < most && history.isUntouched(then[then.length - 1 - tail], now[now.length - 1 - tail])) tail++;
    if (then.length === now.length) for (let i = head; i < most - tail; i++) this.visit(then[i], now[i]);
    if (then.length < LONG) return;
    const run = (first: number, length: number): Run | undefined =>
      length > 1 ? new Run(first, length, then.length) : undefined;
    const ends = { original, head: run(0, head - MARGIN), tail: run(then.length - tail + MARGIN, tail - MARGIN) };
    if (ends.head ?? ends.tail) this.ofEdited.set(now, ends);
  }
}

function abridged(items: readonly unknown[], ends: Ends | undefined): readonly unknown[] {
  if (ends === undefined) return items;
  const { head, tail } = ends;
  const between = items.slice(head?.length ?? 0, items.length - (tail?.length ?? 0));
  return [...(head ? [head] : []), ...between, ...(tail ? [tail] : [])];
}
