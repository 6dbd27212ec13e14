import { stringify, WireError, type Dialect, type Path } from '@wirefit/core';
import { formatPointer } from '@wirefit/core/engine';
import type { PatchOptions } from '@wirefit/document';
import { applyExtendedPatch } from '@wirefit/document/engine';
import { freeCopiesOf, needHeap } from '../memory/heap.js';
import type { Reach } from '../tree/along.js';
import { plainTree } from '../tree/model.js';
import { isPacked, type Packed, type Tree } from '../tree/tree.js';
import { unwrapped, wrapped } from '../tree/wrappings.js';

/** An operation of a JSON Patch, or `keep`, which leaves a container only the entries that it lists. In a path, an array's index is a number. */
export type Operation =
  | { readonly op: 'add' | 'replace'; readonly path: Path; readonly value: Tree }
  | { readonly op: 'remove'; readonly path: Path }
  | { readonly op: 'keep'; readonly path: Path; readonly steps: Path }
  | { readonly op: 'move'; readonly from: Path; readonly path: Path };

/** A document, or NDJSON as an array of its records. */
export interface Editable {
  readonly dialect: Dialect;
  /** Checks all of it, and gives as much as `treeAlong` does. */
  read(steps: readonly string[], reach: Reach): Tree;
  patched(operations: readonly Operation[]): Uint8Array;
}

/** The heap that the library takes to apply one operation. */
const BYTES_AN_OPERATION = 1500;
/** The same to find its way past one escape in a string that is edited. */
const BYTES_AN_ESCAPE = 64;

export function patched(bytes: Uint8Array, operations: readonly Operation[], options: PatchOptions): Uint8Array {
  return operations.length === 0 ? bytes : applyExtendedPatch(bytes, patchText(operations), options);
}

/** As text, so that numbers keep their digits and members their order. */
function patchText(operations: readonly Operation[]): string {
  const pointer = (path: Path): string => JSON.stringify(formatPointer(path));
  const texts = operations.map((operation) => {
    needHeap();
    const from = 'from' in operation ? `,"from":${pointer(operation.from)}` : '';
    const value = 'value' in operation ? `,"value":${stringify(plainTree, operation.value)}` : '';
    const steps = 'steps' in operation ? `,"value":${JSON.stringify(operation.steps)}` : '';
    return `{"op":"${operation.op}","path":${pointer(operation.path)}${from}${value}${steps}}`;
  });
  const patch = `[${texts.join()}]`;
  needHeap(operations.length * BYTES_AN_OPERATION + 2 * patch.length);
  return patch;
}

/**
 * The operations for an edit in the string at `path`. `plan` gives them for its content, at the path that it is given.
 * A pointer can enter neither an encoding nor name the root in a string. For those, the content is patched here, and
 * the string is replaced.
 */
export function inside(
  packed: Packed,
  path: Path,
  keepsRoot: boolean,
  dialect: Dialect,
  plan: (path: Path) => Operation[],
): Operation[] {
  needHeap(escapesIn(packed.text ?? '') * BYTES_AN_ESCAPE);
  if (keepsRoot && isOnlyText(packed)) return plan(path);
  const operations = plan([]);
  if (operations.length === 0) return [];
  try {
    return [{ op: 'replace', path, value: patchedString(packed, patchText(operations), dialect) }];
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // A line of the content is none of the file.
    throw new WireError(error.issues.map(({ code, message, hint }) => ({ code, message, hint, path })));
  }
}

/** How many characters of a text must be escaped in a string. */
function escapesIn(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at]!;
    if (char === '"' || char === '\\' || char < ' ') count++;
  }
  return count;
}

function isOnlyText(tree: Tree): boolean {
  return !isPacked(tree) || (tree.wrapping === 'text' && isOnlyText(tree.content));
}

function patchedString({ wrapping, text }: Packed, patch: string, dialect: Dialect): string {
  freeCopiesOf(text!);
  if (wrapping === 'text') return applyExtendedPatch(text!, patch, { dialect });
  return wrapped(applyExtendedPatch(unwrapped(text!, wrapping), patch, { dialect }), wrapping);
}
