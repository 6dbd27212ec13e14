import { isBuiltIn, type Context, type Shape, type Writer } from '@wirefit/contract';
import { sameValue, withChecks } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { refuseAltered, valueOf } from './issues.js';
import { converting, Unwritable } from './one-way.js';
import { decode, encode } from './run.js';
import {
  anything,
  checksOf,
  definitionOf,
  type Erased,
  type ErasedConverter,
  type Schema,
  type Translate,
} from './schemas.js';

/** A pipe, a transform or a codec. Its first schema is a model, and zod runs the rest on what that reads. */
export function pipeModel(def: z.$ZodPipeDef, translate: Translate): Erased {
  const { first, rest, isOneWay } = stagesOf(def);
  const keepsValue = first === def.in && def.transform === undefined && isOnlyCheck(def.out);
  return {
    // Json.NET's ids are about the value that a model of this kind makes.
    kind: 'transform',
    bind(resolver) {
      const inner = resolver.resolve(translate(first));
      return converting(inner, {
        shape: withChecks(inner.shape, keepsValue ? { opaque: true } : { opaque: true, converted: true }),
        read: (value, reader) => decodeRest(rest, value, reader, inner.shape),
        write: (value, writer) => (isOneWay ? new Unwritable(value) : encodeRest(rest, value, inner, writer)),
        // In a union, any option that can write a value comes before one that can only leave it alone.
        match: isOneWay ? () => 0.5 : keepsValue ? inner.match : undefined,
      });
    },
  };
}

/** A chain of pipes is run as one, so that a number which one stage rounds does no harm if a later one drops it. */
function stagesOf(def: z.$ZodPipeDef): { readonly first: Schema; readonly rest: Schema; readonly isOneWay: boolean } {
  const inner = definitionOf(def.in);
  const isChain =
    inner.type === 'pipe' &&
    inner.out._zod.def.type === 'transform' &&
    inner.in._zod.def.type !== 'transform' &&
    checksOf(def.in).length === 0;
  const before = isChain ? stagesOf(inner) : { first: def.in, rest: anything(), isOneWay: false };
  const stages = { ...def, in: before.rest, checks: [] };
  return {
    first: before.first,
    rest: def.transform ? new z.$ZodCodec(stages as z.$ZodCodecDef) : new z.$ZodPipe(stages),
    isOneWay: before.isOneWay || def.out._zod.def.type === 'transform',
  };
}

function isOnlyCheck(schema: Schema): boolean {
  const def = definitionOf(schema);
  return ['string', 'number', 'bigint', 'enum', 'literal'].includes(def.type) && !('coerce' in def && def.coerce);
}

function decodeRest(rest: Schema, input: unknown, context: Context, shape: Shape): unknown {
  const output = valueOf(decode(rest, input), context, shape);
  refuseAltered(input, output, context, shape);
  return output;
}

function encodeRest(rest: Schema, value: unknown, inner: ErasedConverter, writer: Writer): unknown {
  const outcome = encode(rest, value);
  if (outcome === undefined) return new Unwritable(value);
  const encoded = valueOf(outcome, writer);
  if (inner.match?.(encoded) !== 0) return encoded;
  // zod does not undo a coercion, as in `z.string().pipe(z.coerce.number())`.
  const spelled = isBuiltIn(encoded, Date) ? encoded.toISOString() : String(encoded);
  const back = inner.match(spelled) > 0 ? decode(rest, spelled) : undefined;
  if (back?.issues.length === 0 && sameValue(back.value, value)) return spelled;
  return encoded === value ? new Unwritable(value) : encoded;
}
