import { describeValue, modelError, type AnyModel, type Member, type Model } from '@wirefit/contract';
import type { Fields, Traits } from '@wirefit/core';
import type * as z from 'zod/v4/core';
import { modelInside } from './as-zod.js';
import { arrangementFor, fieldsOf, objectModel } from './objects.js';
import { checksOf, type Erased, type Schema } from './schemas.js';
import { metadataOf, translate } from './translate.js';

/** The members of a zod object, which `extend`, `pick`, `omit` and `partial` build on. */
export type ZodFields<Shape extends z.$ZodShape> = {
  readonly [K in keyof Shape & string]: Shape[K] extends { _zod: { optout: 'optional' } }
    ? Member<z.output<Shape[K]>, z.output<Shape[K]>, never, Traits<'optional', 'optional', 'field'>>
    : Member<z.output<Shape[K]>>;
};

/** One model for each schema, which ends recursion and lets a factory pick out a schema wherever it is used. */
const models = /* @__PURE__ */ new WeakMap<Schema, Erased>();

/**
 * A zod 4 schema as a model. It accepts, refuses and returns what zod does for `JSON.parse` of the text, except that a
 * bigint is read from a JSON integer of any size, and a number that would be altered is an error. Its structure becomes
 * wirefit's own, so settings, adapters and edits reach inside, and zod runs the checks and transforms. A schema always
 * gives the same model, so `override(fromZod(schema), …)` finds it inside other schemas too.
 */
export function fromZod<S extends z.$ZodObject>(
  schema: S,
): Model<z.output<S>> & { readonly fields: ZodFields<S['_zod']['def']['shape']> };
export function fromZod<S extends z.$ZodType>(schema: S): Model<z.output<S>>;
export function fromZod(schema: Schema): AnyModel {
  return modelOf(schema);
}

function modelOf(schema: Schema): Erased {
  if (typeof (schema as Partial<Schema> | undefined)?._zod?.run !== 'function') {
    const hint = 'For zod 3 and other libraries, use fromStandard(), from the standard-schema package.';
    throw modelError(`Expected a zod 4 schema, found ${describeValue(schema)}`, hint);
  }
  // Earlier ones treat missing members in other ways, and would be misread without a word.
  const { major, minor } = schema._zod.version as { major: number; minor: number };
  if (major === 4 && minor < 5)
    throw modelError(`Expected zod 4.5 or later, found 4.${minor}`, 'Update zod, or use fromStandard().');
  const inside = modelInside(schema);
  if (inside !== undefined && checksOf(schema).length === 1 && metadataOf(schema) === undefined) return inside;
  let model = models.get(schema);
  if (model === undefined) {
    model =
      schema._zod.def.type === 'object'
        ? deferredObject(schema as z.$ZodObject)
        : deferred(() => translate(schema, modelOf));
    models.set(schema, model);
  }
  return model;
}

/** Nothing is translated before binding, since a recursive schema may refer to one that is declared further down. */
function deferred(build: () => Erased): Erased {
  let translated: Erased | undefined;
  return { kind: 'zod', bind: (resolver) => resolver.resolve((translated ??= build())) };
}

function deferredObject(schema: z.$ZodObject): Erased {
  let fields: Fields | undefined;
  let own: Erased | undefined;
  const model = deferred(() => translate(schema, modelOf, (own = objectModel(getFields(), model))));
  const getFields = (): Fields => (fields ??= fieldsOf(schema, modelOf));
  return Object.defineProperties(model, {
    fields: { get: getFields, enumerable: true },
    '~arrange': { value: arrangementFor(schema, () => own, model, modelOf) },
  });
}
