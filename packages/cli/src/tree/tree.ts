import { Decimal } from '@wirefit/core';
import type { Wrapping } from './wrappings.js';

/** Any JSON value, with nothing lost: numbers keep their digits, and members their order. */
export type Tree = Content | Packed;

/** A value that stands in the text as itself. */
export type Content = string | boolean | null | Decimal | Tree[] | Members;

export type Members = Map<string, Tree>;

/** A string that holds an object or an array, or another such string. */
export interface Packed {
  readonly wrapping: Wrapping;
  readonly content: Tree;
  /** The string itself, if it was read and is not still to be written. */
  readonly text?: string;
}

/** Trees that are built each time that they are asked for. */
export interface TreeList {
  readonly length: number;
  readonly at: (index: number) => Tree;
}

export function isPacked(tree: Tree | undefined): tree is Packed {
  return typeof tree === 'object' && tree !== null && !isContainer(tree) && !(tree instanceof Decimal);
}

export function isContainer(tree: Tree | undefined): tree is Tree[] | Members {
  return Array.isArray(tree) || tree instanceof Map;
}

/** What is inside all the strings around a value. */
export function contentOf(tree: Tree): Content {
  return isPacked(tree) ? contentOf(tree.content) : tree;
}

/** Whether two trees differ at most in the order of members and in what is packed into strings. */
export function hasSameContent(one: Tree, other: Tree): boolean {
  const a = contentOf(one);
  const b = contentOf(other);
  if (a instanceof Decimal) return b instanceof Decimal && a.text === b.text;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => hasSameContent(item, b[i]!));
  }
  if (!(a instanceof Map && b instanceof Map)) return a === b;
  if (a.size !== b.size) return false;
  for (const [name, value] of a) if (!b.has(name) || !hasSameContent(value, b.get(name)!)) return false;
  return true;
}
