import { isBuiltIn, isPlainObject, RawJson, setProperty, UNKNOWN_MEMBERS } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import { Finder } from '../lists/finder.js';
import { Tape } from '../lists/tape.js';
import { copyOf, sameShallow } from './shallow-copies.js';

/** Ends an object's cells, where a key would be. */
const END = null;
/** From this length on, an array is quicker to copy whole. */
const LONG = 64;

/** A shallow copy of every object in a value, as it was read. */
export class Snapshot {
  readonly root: unknown;
  /**
   * Whether the value is a tree of plain data. Only then does the snapshot hold all there is to know, so that what the
   * model wrote for the original can be worked out later, and for the changed parts alone.
   */
  readonly plain: boolean;
  /** Whether no converter from outside has held its objects, so that a constructor tells as much as a prototype. */
  private readonly isPristine: boolean;
  private objects!: Tape<object>;
  /** For each object its copy or, for most, where its keys and values, or its length and items, start in `cells`. That is far quicker to fill and compare. */
  private copies!: Tape<object | number>;
  private cells!: Tape<unknown>;
  private parents!: Tape<number>;
  private readonly finder: Finder;
  private stringCounts: Map<string, number> | undefined = undefined;

  /** More objects than `budget` suggests a cycle, and only then is it worth remembering which have been seen. */
  constructor(root: unknown, budget: number, isPristine: boolean) {
    this.root = root;
    this.isPristine = isPristine;
    this.plain = budget > 0 && this.take(budget, undefined);
    if (!this.plain) this.take(Infinity, new Set());
    this.finder = new Finder(this.objects);
  }

  private take(budget: number, seen: Set<unknown> | undefined): boolean {
    const objects = (this.objects = new Tape<object>());
    const copies = (this.copies = new Tape<object | number>());
    const cells = (this.cells = new Tape<unknown>());
    const parents = (this.parents = new Tape<number>());
    let parent = -1;
    let opaque = false;
    const add = (value: unknown): void => {
      if (typeof value === 'function') opaque = true;
      if (typeof value !== 'object' || value === null || seen?.has(value)) return;
      seen?.add(value);
      objects.push(value);
      parents.push(parent);
    };
    add(this.root);
    for (parent = 0; parent < objects.length; parent++) {
      const object = objects.at(parent);
      const prototype = this.prototypeOf(object);
      if (seen === undefined && (opaque || objects.length > budget)) return false;
      if (prototype === Object.prototype && !keepsUnknown(object)) {
        copies.push(cells.length);
        for (const key in object) {
          const value = (object as Record<string, unknown>)[key];
          cells.push(key);
          cells.push(value);
          if (typeof value === 'object' || typeof value === 'function') add(value);
        }
        cells.push(END);
        continue;
      }
      if (Array.isArray(object)) {
        const isLong = object.length >= LONG;
        copies.push(isLong ? object.slice() : cells.length);
        if (!isLong) cells.push(object.length);
        for (let i = 0; i < object.length; i++) {
          const item: unknown = object[i];
          if (!isLong) cells.push(item);
          if (typeof item === 'object' || typeof item === 'function') add(item);
        }
        opaque ||= prototype !== Array.prototype;
        continue;
      }
      const copy = copyOf(object);
      copies.push(copy);
      if (isPlainObject(copy)) {
        for (const key in copy) add((copy as Record<string, unknown>)[key]);
        add((copy as Record<symbol, unknown>)[UNKNOWN_MEMBERS]);
      } else if (isBuiltIn(copy, Map) || isBuiltIn(copy, Set)) {
        for (const [key, value] of copy.entries()) {
          add(value);
          if (key !== value) add(key);
        }
      }
      opaque ||= prototype !== Object.prototype && !isPlainData(object, prototype);
    }
    return !opaque;
  }

  private prototypeOf(object: object): unknown {
    const maker = this.isPristine ? object.constructor : undefined;
    if (maker === Object) return Object.prototype;
    return maker === Array ? Array.prototype : Object.getPrototypeOf(object);
  }

  has(value: unknown): boolean {
    return this.finder.indexOf(value) >= 0;
  }

  /** The shallow copy of an object, or anything else as it is. */
  copyOf(value: unknown): unknown {
    const index = this.finder.indexOf(value);
    return index < 0 ? value : this.copyAt(index);
  }

  /** How often a string was the value of a property or an item. */
  countOf(string: string): number {
    return (this.stringCounts ??= this.countStrings()).get(string) ?? 0;
  }

  private countStrings(): Map<string, number> {
    const counts = new Map<string, number>();
    for (let i = 0; i < this.objects.length; i++) {
      for (const value of Object.values(this.copyAt(i)))
        if (typeof value === 'string') counts.set(value, (counts.get(value) ?? 0) + 1);
    }
    return counts;
  }

  private copyAt(index: number): object {
    const { cells } = this;
    const known = this.copies.at(index);
    if (typeof known === 'object') return known;
    const length = cells.at(known);
    if (typeof length === 'number') return Array.from({ length }, (_, i) => cells.at(known + 1 + i));
    const copy = {};
    for (let at = known; cells.at(at) !== END; at += 2) setProperty(copy, cells.at(at) as string, cells.at(at + 1));
    return copy;
  }

  private isUnchanged(index: number): boolean {
    const { cells } = this;
    const object = this.objects.at(index) as Record<string, unknown>;
    let at = this.copies.at(index);
    if (typeof at === 'object') return sameShallow(object, at);
    if (Array.isArray(object)) {
      if (cells.at(at++) !== object.length) return false;
      for (let i = 0; i < object.length; i++) if (!Object.is(cells.at(at++), object[i])) return false;
      return true;
    }
    for (const key in object) if (cells.at(at++) !== key || !Object.is(cells.at(at++), object[key])) return false;
    return cells.at(at) === END && !keepsUnknown(object);
  }

  /** The objects that have changed, or hold one that has, each as it was. Only for a plain snapshot, in which each has one parent. */
  compare(): Map<unknown, object> {
    const { objects, parents } = this;
    const taken = new Uint8Array(objects.length);
    const copies = new Map<unknown, object>();
    for (let i = 0; i < objects.length; i++) {
      if (this.isUnchanged(i)) continue;
      for (let up = i; up >= 0 && taken[up] === 0; up = parents.at(up)) {
        taken[up] = 1;
        copies.set(objects.at(up), this.copyAt(up));
      }
    }
    return copies;
  }
}

/** A load is far quicker than the `in` operator. */
function keepsUnknown(object: { [UNKNOWN_MEMBERS]?: unknown }): boolean {
  return object[UNKNOWN_MEMBERS] !== undefined;
}

const PLAIN_PROTOTYPES: readonly unknown[] = [null, Map.prototype, Set.prototype, Date.prototype, Uint8Array.prototype];

function isPlainData(object: object, prototype: unknown): boolean {
  return PLAIN_PROTOTYPES.includes(prototype) || object instanceof RawJson || object instanceof Decimal;
}
