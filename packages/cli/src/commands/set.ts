import { safeParse, type Path } from '@wirefit/core';
import { editFile, type EditFlags } from '../edit/edit-file.js';
import { inside, type Editable, type Operation } from '../edit/operations.js';
import { packedLike, peersBelow } from '../edit/peers.js';
import { reach } from '../edit/reach.js';
import { Records } from '../edit/records.js';
import { notRecords } from '../edit/refit-records.js';
import { replace, replaceRecords } from '../edit/replace.js';
import { badUsage } from '../failure.js';
import { labelOf } from '../input/bytes.js';
import { dialectOf } from '../input/dialect.js';
import type { Terminal } from '../terminal/terminal.js';
import { plainTree } from '../tree/model.js';
import { childOf, deadEnd, describe, indexOf, stepsOf } from '../tree/pointer.js';
import { isContainer, isPacked, type Tree } from '../tree/tree.js';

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
  const steps = stepsOf(pointer);
  const value = flags.string ? text : parseValue(text, flags);
  await editFile(path, flags, terminal, (file) => {
    if (!(file instanceof Records) || steps.length > 0) return file.patched(put(file, steps, value, labelOf(path)));
    file.check();
    if (!Array.isArray(value)) throw notRecords(file);
    return replaceRecords(file, value);
  });
}

function parseValue(text: string, flags: SetFlags): Tree {
  const result = safeParse(plainTree, text, { dialect: dialectOf(flags) });
  if (result.ok) return result.value;
  const { message, column } = result.error.issues[0]!;
  throw badUsage(`the value is not JSON. ${message} at column ${column}. To set a string, add --string.`);
}

/** Replaces a value, or adds it to an object or the end of an array. Everything above it must exist. */
function put(file: Editable, steps: readonly string[], value: Tree, label: string): Operation[] {
  const { dialect } = file;
  const { tree: root, target } = reach(file, steps, value);

  function from(tree: Tree, depth: number, path: Path, peers: readonly Tree[]): Operation[] {
    const step = steps[depth];
    if (step === undefined) return replace(target!, value, path, peers);
    if (isPacked(tree)) return inside(tree, path, true, dialect, (inner) => from(tree.content, depth, inner, peers));
    const below = isContainer(value) ? peersBelow(tree, step, peers) : [];
    const index = Array.isArray(tree) ? (step === '-' ? tree.length : indexOf(step)) : undefined;
    const childPath = [...path, index ?? step];
    const child = childOf(tree, step);
    if (child !== undefined) return from(child, depth + 1, childPath, below);
    const hasRoom = tree instanceof Map || (Array.isArray(tree) && index === tree.length);
    if (!hasRoom || depth < steps.length - 1) throw deadEnd(label, steps.slice(0, depth + 1), describe(tree));
    return [{ op: 'add', path: childPath, value: packedLike(below, value) }];
  }

  return from(root, 0, [], []);
}
