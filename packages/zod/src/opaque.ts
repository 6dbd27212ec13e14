import { type Context, type Path } from '@wirefit/contract';
import { json } from '@wirefit/core';
import {
  alteredIn,
  contentOf,
  eachCopy,
  eachLeaf,
  losesDigits,
  mapLeaves,
  sameValue,
  valueAt,
} from '@wirefit/core/engine';
import { takingIntegers } from './bigints.js';
import { refuseAltered, refuseInexact, valueOf } from './issues.js';
import { converting, Unwritable } from './one-way.js';
import { decode, encode } from './run.js';
import type { Erased, Schema } from './schemas.js';

export const anyJson = /* @__PURE__ */ json() as Erased;

/** A model that leaves a whole subtree to zod, on the value that `json()` reads. */
export function opaqueModel(schema: Schema): Erased {
  return {
    kind: 'zod schema',
    bind: (resolver) =>
      converting(resolver.resolve(anyJson), {
        shape: { type: 'any', checks: { opaque: true } },
        read(input, reader) {
          const output = decodeExactly(schema, input, reader);
          if (reader.isEditing) eachCopy(output, input, true, (copy, original) => reader.noteCopy(copy, original));
          return output;
        },
        write(value, writer) {
          const encoded = encode(schema, value);
          if (encoded === undefined) return new Unwritable(value);
          const wire = valueOf(encoded, writer);
          // An edit follows objects by their identity, and zod has made copies.
          return writer.editing !== undefined && sameValue(wire, value) ? value : wire;
        },
      }),
  };
}

/** Runs a schema on what `json()` read, with bigints where it wants them. It fails if the schema would alter a number. */
export function decodeExactly(given: Schema, input: unknown, context: Context): unknown {
  const schema = takingIntegers(given);
  const outcome = decode(schema, input);
  const output = outcome.issues.length === 0 ? outcome.value : undefined;
  refuseAltered(input, output, context);
  refuseInexact(wantedAsDoubles(schema, input, output), context);
  return valueOf(outcome, context);
}

/**
 * The numbers that a schema takes when they are rounded, and does not keep when they are exact. It refuses those, or has
 * a `catch` or a union that passes over them.
 */
function wantedAsDoubles(schema: Schema, input: unknown, output: unknown): Path[] {
  const exact: Path[] = [];
  eachLeaf(input, (leaf, path) => void (losesDigits(leaf) && exact.push([...path])));
  if (exact.length === 0) return [];
  const rounded = decode(
    schema,
    mapLeaves(input, (leaf) => (losesDigits(leaf) ? Number(String(leaf)) : leaf)),
  );
  if (rounded.issues.length > 0) return [];
  const kept = new Set([...contentOf(output)].filter(losesDigits).map(String));
  return alteredIn(input, rounded.value).filter((path) => !kept.has(String(valueAt(input, path))));
}
