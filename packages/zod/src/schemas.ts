import type { Converter, Model } from '@wirefit/contract';
import * as z from 'zod/v4/core';

export type Schema = z.$ZodType;

/** A model with its types erased. */
export type Erased = Model<unknown, unknown>;

export type ErasedConverter = Converter<unknown, unknown>;

/** Gives the model for a schema's child. */
export type Translate = (schema: Schema) => Erased;

/** What a schema says about itself, told apart by `type`. A kind from a later zod, or from a user, matches no case. */
export type Definition = z.$ZodTypes['_zod']['def'];

export function definitionOf(schema: Schema): Definition {
  return schema._zod.def as Definition;
}

/** A format such as `z.email()` is a schema and its own first check. */
export function checksOf(schema: Schema): z.$ZodCheck<never>[] {
  const own = schema._zod.traits.has('$ZodCheck') ? [schema as unknown as z.$ZodCheck<never>] : [];
  return [...own, ...(schema._zod.def.checks ?? [])];
}

/** Takes any value. It stands in for the part of a schema that a model has dealt with, so that zod runs only the rest. */
export function anything(): Schema {
  return new z.$ZodUnknown({ type: 'unknown' });
}

export function takesAnything(schema: Schema): boolean {
  const { type } = schema._zod.def;
  return (type === 'unknown' || type === 'any') && checksOf(schema).length === 0;
}

/** Whether a member may be missing, and then is simply left off. */
export function isPlainlyOptional({ _zod }: Schema): boolean {
  return _zod.optin === 'optional' && _zod.optout === 'optional';
}

/** The schema behind any `z.lazy` that adds nothing to it. */
export function unwrapped(schema: Schema): Schema {
  const isBareLazy = schema._zod.def.type === 'lazy' && checksOf(schema).length === 0;
  return isBareLazy ? unwrapped((schema as z.$ZodLazy)._zod.innerType) : schema;
}

/** The schema that a wrapper, or the start of a pipe, hands its input to. */
export function innerOf(schema: Schema): Schema | undefined {
  const def = definitionOf(schema);
  if (def.type === 'lazy') return (schema as z.$ZodLazy)._zod.innerType;
  if (def.type === 'pipe') return def.in;
  return 'innerType' in def ? def.innerType : undefined;
}
