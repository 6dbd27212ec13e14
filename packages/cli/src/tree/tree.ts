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
  content: Tree;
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
