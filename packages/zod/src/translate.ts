import { mapConverter, type AnyModel, type Metadata, type Scalar } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { withHints } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { modelInside } from './as-zod.js';
import { checkedModel } from './checks.js';
import { coercedModel, type Coerced } from './coercion.js';
import { catchModel, defaultModel } from './fallbacks.js';
import { writesAnyDefault } from './fields.js';
import { merged } from './intersections.js';
import { hintFor } from './issues.js';
import { anyJson, opaqueModel } from './opaque.js';
import { withOwnErrors } from './own-errors.js';
import { pipeModel } from './pipes.js';
import { preprocessModel } from './preprocess.js';
import { recordModel } from './records.js';
import { decode } from './run.js';
import {
  anything,
  checksOf,
  definitionOf,
  takesAnything,
  type Erased,
  type Schema,
  type Translate,
} from './schemas.js';
import { discriminatedModel } from './tags.js';
import { tupleModel } from './tuples.js';
import { unionModel } from './unions.js';

/** The model for a schema with its checks, messages and metadata. `structure` is given for an object. */
export function translate(schema: Schema, child: Translate, structure?: Erased): Erased {
  const inside = modelInside(schema);
  const bare = structure ?? inside ?? (structureOf(schema, child) as Erased | undefined);
  const metadata = metadataOf(schema);
  let model = opaqueModel(schema);
  if (bare !== undefined) {
    const worded = schema._zod.def.error === undefined ? bare : withOwnErrors(bare, schema);
    model = checkedModel(worded, checksOf(schema).slice(inside ? 1 : 0), schema);
  }
  return metadata === undefined ? model : w.describe(model, metadata);
}

/** Nothing for a schema that is left to zod whole. */
function structureOf(schema: Schema, child: Translate): AnyModel | undefined {
  const def = definitionOf(schema);
  if ('coerce' in def && def.coerce) return coercedModel(def.type as Coerced, schema);
  switch (def.type) {
    case 'string':
      return w.string();
    case 'number':
      return hinted(w.number());
    case 'bigint':
      return hinted(w.bigint());
    case 'boolean':
      return w.boolean();
    case 'any':
    case 'unknown':
      return anyJson;
    case 'null':
    case 'literal':
    case 'enum':
      return literalsModel([...schema._zod.values!]);
    case 'template_literal':
      return checkedModel(w.string() as Erased, [matching(schema._zod.pattern!)], schema);
    case 'array':
      return w.array(child(def.element));
    case 'tuple':
      return tupleModel(def, child);
    case 'record':
      return recordModel(def, child);
    case 'union':
      return 'discriminator' in def
        ? discriminatedModel(def as z.$ZodDiscriminatedUnionDef, child)
        : unionModel(def.options, def.inclusive === false, child);
    case 'intersection': {
      const same = merged(def.left, def.right);
      return same && child(same);
    }
    case 'nullable':
      return w.nullable(child(def.innerType));
    case 'optional':
    case 'prefault':
      // The object or tuple around it sees to absence.
      return child(def.innerType);
    case 'nonoptional': {
      const rest = new z.$ZodNonOptional({ ...def, innerType: anything(), checks: [] });
      return checkedModel(child(def.innerType), [passing(rest)], schema);
    }
    case 'default':
      return writesAnyDefault(def.innerType) ? child(def.innerType) : defaultModel(def, child);
    case 'catch':
      return catchModel(def, child);
    case 'readonly':
      return frozen(child(def.innerType));
    case 'lazy':
      return child((schema as z.$ZodLazy)._zod.innerType);
    case 'pipe':
      if (def.transform === undefined && takesAnything(def.in) && def.out._zod.def.type !== 'transform')
        return child(def.out);
      return def.in._zod.def.type === 'transform' ? preprocessModel(def, child) : pipeModel(def, child);
    default:
      return undefined;
  }
}

function hinted(model: AnyModel): AnyModel {
  return withHints(model as Erased, hintFor);
}

function literalsModel(listed: readonly unknown[]): AnyModel | undefined {
  const values = listed.filter((value) => value !== undefined);
  const isJson = (value: unknown): value is Scalar =>
    value === null || Number.isFinite(value) || /^(string|boolean)$/.test(typeof value);
  return values.length > 0 && values.every(isJson) ? hinted(w.enumeration(values)) : undefined;
}

function matching(pattern: RegExp): z.$ZodCheck<never> {
  return new z.$ZodCheckRegex({ check: 'string_format', format: 'regex', pattern });
}

function passing(schema: Schema): z.$ZodCheck<never> {
  const check = new z.$ZodCheck({ check: 'custom' });
  check._zod.check = (payload: z.ParsePayload) => void payload.issues.push(...decode(schema, payload.value).issues);
  return check;
}

/** A value that is opened for editing is not frozen, since it could not carry the mark by which its copies are known. */
function frozen(model: Erased): Erased {
  return {
    kind: 'zod readonly',
    bind(resolver) {
      const inner = resolver.resolve(model);
      return mapConverter<unknown, unknown, unknown>(inner, {
        read: (value, reader) => (reader.isEditing ? value : Object.freeze(value)),
        write: (value) => value,
        match: inner.match,
      });
    },
  };
}

export function metadataOf(schema: Schema): Metadata | undefined {
  const meta = z.globalRegistry.get(schema);
  if (meta === undefined) return undefined;
  const text = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);
  const { id, title, description, examples, deprecated } = meta;
  return {
    id: text(id),
    title: text(title),
    description: text(description),
    examples: Array.isArray(examples) ? examples : undefined,
    deprecated: deprecated === true || undefined,
  };
}
