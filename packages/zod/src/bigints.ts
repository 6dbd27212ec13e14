import { asBigInt } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import type { Schema } from './schemas.js';

/** Where a definition keeps the schemas that see its input. The `out` of a pipe sees another value. */
const CHILDREN = ['innerType', 'element', 'items', 'rest', 'options', 'left', 'right', 'in', 'catchall', 'valueType'];

const copies = /* @__PURE__ */ new WeakMap<Schema, Schema>();

/** A copy of a schema for zod to run on what `json()` reads, in which each bigint also takes an integer that came as a number. */
export function takingIntegers(schema: Schema): Schema {
  let copy = copies.get(schema);
  if (copy === undefined)
    copies.set(schema, (copy = wantsBigint(schema) ? fromInteger(schema) : withNewChildren(schema)));
  return copy;
}

function wantsBigint({ _zod: { def, values } }: Schema): boolean {
  return def.type === 'bigint' || (def.type === 'literal' && [...values!].some((value) => typeof value === 'bigint'));
}

function fromInteger(out: Schema): Schema {
  const transform = (input: unknown): unknown =>
    out._zod.values?.has(input as never) ? input : (asBigInt(input) ?? input);
  return new z.$ZodPipe({ type: 'pipe', in: new z.$ZodTransform({ type: 'transform', transform }), out });
}

function withNewChildren(schema: Schema): Schema {
  const def = schema._zod.def as unknown as Record<string, unknown>;
  const changes: Record<string, unknown> = {};
  for (const key of CHILDREN) {
    const child = def[key];
    if (isSchema(child)) changes[key] = takingIntegers(child);
    else if (Array.isArray(child) && child.every(isSchema)) changes[key] = child.map(takingIntegers);
  }
  // These two may lead back to the schema itself, so their children are only copied when they are needed.
  if (def['type'] === 'lazy') {
    const getter = (): Schema => takingIntegers((schema as z.$ZodLazy)._zod.innerType);
    return new z.$ZodLazy({ type: 'lazy', getter, checks: schema._zod.def.checks ?? [] });
  }
  if (def['type'] === 'object') {
    const members = Object.entries((schema as z.$ZodObject)._zod.def.shape);
    const getters = members.map(([key, member]) => [key, { enumerable: true, get: () => takingIntegers(member) }]);
    changes['shape'] = Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap);
  }
  // The definition may have getters, as for a default that is made anew each time.
  return Object.keys(changes).length === 0 ? schema : z.clone(schema, z.util.mergeDefs(def, changes));
}

function isSchema(value: unknown): value is Schema {
  return (value as Partial<Schema> | null | undefined)?._zod?.run !== undefined;
}
