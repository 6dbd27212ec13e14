import { quote } from '@wirefit/contract';
import { Decimal } from '@wirefit/core';
import { formatPointer } from '@wirefit/core/engine';
import { parsePointer } from '@wirefit/document/engine';
import { badData, badUsage, type CommandFailure } from '../failure.js';
import { contentOf, type Tree } from './tree.js';

/** How many of an object's names a message lists. */
export const NAMES_SHOWN = 10;

/** The steps of a pointer that was given as an argument. */
export function stepsOf(pointer: string): string[] {
  const steps = parsePointer(pointer);
  if (steps !== undefined) return steps;
  const cure = pointer.startsWith('/')
    ? 'In a name, write ~0 for ~ and ~1 for /.'
    : 'Start each step with a slash, as in /items/0/id.';
  throw badUsage(`${quote(pointer)} is not a JSON Pointer. ${cure}`);
}

export function indexOf(step: string): number | undefined {
  return /^(0|[1-9]\d*)$/.test(step) ? Number(step) : undefined;
}

/** The member or item that a step names, also through a string. */
export function childOf(tree: Tree, step: string): Tree | undefined {
  const value = contentOf(tree);
  return value instanceof Map ? value.get(step) : Array.isArray(value) ? value[indexOf(step) ?? -1] : undefined;
}

/** The value that the steps lead to. The first `taken` of them have led to `tree` already. */
export function follow(tree: Tree, steps: readonly string[], file: string, taken = 0): Tree {
  let here = tree;
  for (let depth = taken; depth < steps.length; depth++) {
    const child = childOf(here, steps[depth]!);
    if (child === undefined) throw deadEnd(file, steps.slice(0, depth + 1), describe(here));
    here = child;
  }
  return here;
}

/** The failure of a pointer whose last step leads nowhere. `parent` says what is there instead. */
export function deadEnd(file: string, steps: readonly string[], parent: string): CommandFailure {
  const place = steps.length === 1 ? 'the root' : formatPointer(steps.slice(0, -1));
  return badData(file, `there is nothing at ${formatPointer(steps)}: ${place} is ${parent}`);
}

export function describe(tree: Tree): string {
  const value = contentOf(tree);
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (value instanceof Map) {
    const names = [...value.keys()].slice(0, NAMES_SHOWN).map((name) => quote(name.slice(0, 60)));
    return `an object with ${names.join(', ') || 'no members'}${value.size > names.length ? ', …' : ''}`;
  }
  if (typeof value === 'string') return 'a string that holds no JSON object or array';
  return value === null ? 'null' : value instanceof Decimal ? 'a number' : 'a boolean';
}
