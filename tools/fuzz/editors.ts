import * as w from '@wirefit/core';
import { applyPatch, edit, type JsonPatchOperation } from '@wirefit/document';
import type { Operation } from 'fast-json-patch';
import { cloneDeep } from 'lodash-es';
import { expectSame, ours, theirs } from './outcomes.js';
import type { Random } from './random.js';
import { containerText, valueText } from './texts.js';

// For the main file tsx would load an incomplete source file beside it.
// oxlint-disable-next-line typescript/no-unnecessary-type-assertion -- it keeps tsc from looking for this file's types
const reference = (await import('fast-json-patch/index.mjs' as string)) as typeof import('fast-json-patch');
const anything = w.json();

/** A pointer to some entry of a container, and one to a place for a new entry beside it. */
function placesIn(random: Random, container: object, pointer = ''): { old: string | undefined; free: string } {
  const names = Object.keys(container).filter((name) => name !== 'constructor');
  const name = names.length > 0 ? random.pick(names) : undefined;
  const old = name === undefined ? undefined : `${pointer}/${reference.escapePathComponent(name)}`;
  const child: unknown = name === undefined ? undefined : Reflect.get(container, name);
  if (typeof child === 'object' && child !== null && random.oneIn(2)) return placesIn(random, child, old);
  return { old, free: `${pointer}/${Array.isArray(container) ? random.below(container.length + 1) : 'new'}` };
}

/** The library's own `copy` and `move` go through JSON, which has no `NaN` and no bigint. */
function applyTo<T extends object>(document: T, operation: Operation): T {
  if (!('from' in operation)) return reference.applyOperation(document, cloneDeep(operation)).newDocument;
  const value: unknown = reference.getValueByPointer(document, operation.from);
  if (operation.op === 'move') reference.applyOperation(document, { op: 'remove', path: operation.from });
  const added = operation.op === 'move' ? value : cloneDeep(value);
  return reference.applyOperation(document, { op: 'add', path: operation.path, value: added }).newDocument;
}

/** An operation that can be applied. A move's target is chosen in the document as it is without the value. */
function operationFor(random: Random, document: object): Operation {
  const { old, free } = placesIn(random, document);
  const value: unknown = JSON.parse(JSON.stringify(JSON.parse(valueText(random, 'strict', 1))));
  const op = old === undefined ? 'add' : random.pick(['add', 'remove', 'replace', 'move', 'copy'] as const);
  if (op === 'add') return { op, path: free, value };
  if (op === 'replace') return { op, path: old!, value };
  if (op === 'remove') return { op, path: old! };
  const rest = op === 'copy' ? document : applyTo(structuredClone(document), { op: 'remove', path: old! });
  const path = placesIn(random, rest).free;
  // RFC 6902 forbids this by the look of the pointers, although the first no longer means the same value.
  return path.startsWith(`${old}/`) ? { op: 'remove', path: old! } : { op, from: old!, path };
}

function trial(random: Random): {
  text: string;
  dialect: 'strict' | 'json5';
  operations: Operation[];
  expected: object;
} {
  const dialect = random.pick(['strict', 'json5'] as const);
  const text = containerText(random, dialect, random.pick(['[]', '{}'] as const));
  let expected = theirs(text, dialect) as object;
  const operations = random.list(3, () => {
    const operation = operationFor(random, expected);
    expected = applyTo(expected, operation);
    return operation;
  });
  return { text, dialect, operations, expected };
}

export function patch(random: Random): void {
  const { expected, ...input } = trial(random);
  const { text, dialect, operations } = input;
  const patched = ours(() => applyPatch(text, operations as JsonPatchOperation[], { dialect }));
  const actual = typeof patched === 'string' ? theirs(patched, dialect) : patched;
  expectSame('applyPatch', { ...input, patched }, actual, expected);
  if (operations.length === 0) expectSame('An empty patch', text, patched, text);
}

/** The same changes, made to the value. */
export function editing(random: Random): void {
  const { expected, ...input } = trial(random);
  const { text, dialect, operations } = input;
  try {
    const edited = edit(anything, text, (value) => void operations.reduce(applyTo, value as object), { dialect });
    expectSame('edit', { ...input, edited }, theirs(edited, dialect), expected);
  } catch (error) {
    // An object that has gone and a new one like it may be one and the same, which `edit` rightly does not guess.
    if (!(error instanceof w.WireError)) throw error;
    expectSame('edit', input, error.code === 'ambiguous_edit' || error.message, true);
  }
}
