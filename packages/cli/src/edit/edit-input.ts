import { parse } from '@wirefit/core';
import type { Input } from '../input/input.js';
import { located, readAll, readDocument } from '../input/read.js';
import { freeCopiesOf } from '../memory/heap.js';
import { withinLimits } from '../problem.js';
import { treeAlong } from '../tree/along.js';
import { patched, type Editable } from './operations.js';
import { Records } from './records.js';

/** Gives the new content of a file. */
export type Edit = (file: Editable) => Uint8Array | Promise<Uint8Array>;

/** The content of an input, decompressed, as it is and as `edit` leaves it. */
export async function editInput(input: Input, edit: Edit): Promise<{ before: Uint8Array; after: Uint8Array }> {
  const before = input.ndjson ? await readAll(input.chunks, input.label) : await readDocument(input);
  const file = input.ndjson ? new Records(before, input) : openDocument(before, input);
  return { before, after: await withinLimits(input.label, () => edit(file)) };
}

function openDocument(bytes: Uint8Array, input: Input): Editable {
  const { options } = input;
  return {
    dialect: options.dialect,
    read: (steps, reach) =>
      located(input, bytes, () => parse(treeAlong(steps, options.dialect, reach), bytes, options)),
    patched(operations) {
      freeCopiesOf(bytes);
      return located(input, bytes, () => patched(bytes, operations, options));
    },
  };
}
