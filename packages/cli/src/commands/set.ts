import { safeParse } from '@wirefit/core';
import { editFile, type EditFlags } from '../edit/edit-file.js';
import { MOST_PEERS, peersBelow, refit } from '../edit/refit.js';
import { badUsage } from '../failure.js';
import { labelOf } from '../input/bytes.js';
import type { Terminal } from '../terminal/terminal.js';
import { plainTree } from '../tree/model.js';
import { childOf, deadEnd, describe, follow, indexOf, parsePointer } from '../tree/pointer.js';
import { contentOf, type Tree } from '../tree/tree.js';

export interface SetFlags extends EditFlags {
  readonly string?: boolean | undefined;
}

export async function set(
  path: string,
  pointer: string,
  text: string,
  flags: SetFlags,
  terminal: Terminal,
): Promise<void> {
  const steps = parsePointer(pointer);
  const value = flags.string ? text : parseValue(text, flags);
  if (steps.length === 0) return editFile(path, flags, terminal, (root) => refit(root, value));
  const target = indexOf(steps[0]!);
  const needsRecord = (index: number): boolean => index === target || index < MOST_PEERS;
  await editFile(path, flags, terminal, (root) => put(root, steps, value, labelOf(path)), needsRecord);
}

function parseValue(text: string, { lenient }: SetFlags): Tree {
  const result = safeParse(plainTree, text, { dialect: lenient ? 'lenient' : 'strict' });
  if (result.ok) return result.value;
  const { message, column } = result.error.issues[0]!;
  throw badUsage(`the value is not JSON. ${message} at column ${column}. To set a string, add --string.`);
}

/** Replaces a value, or adds it to an object or the end of an array. Everything above it must exist. */
function put(root: Tree, steps: readonly string[], value: Tree, file: string): Tree {
  let parent = root;
  let peers: Tree[] = [];
  for (const [depth, step] of steps.slice(0, -1).entries()) {
    peers = peersBelow(parent, step, peers);
    parent = follow(parent, steps.slice(0, depth + 1), file, depth);
  }
  const last = steps.at(-1)!;
  const fitted = refit(childOf(parent, last), value, peersBelow(parent, last, peers));
  const container = contentOf(parent);
  if (container instanceof Map) {
    container.set(last, fitted);
    return root;
  }
  if (Array.isArray(container)) {
    const index = last === '-' ? container.length : indexOf(last);
    if (index !== undefined && index <= container.length) {
      container[index] = fitted;
      return root;
    }
  }
  throw deadEnd(file, steps, describe(parent));
}
