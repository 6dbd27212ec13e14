import { describeValue, modelError, type Model } from '@wirefit/contract';
import { validate } from '@wirefit/core';
import { blamesProgram } from '@wirefit/core/engine';
import { unknown, type ZodType } from 'zod/v4';
import * as z from 'zod/v4/core';
import type { Erased, Schema } from './schemas.js';

/** zod carries a schema's checks over to its copies, as after `.refine()`, so the model is kept on one. */
interface ModelCheckDef extends z.$ZodCheckDef {
  readonly wirefitModel?: Erased;
}

/**
 * A model as a zod schema, so that `decimal()` or `embedded(…)` can stand in a zod object. `fromZod` turns it back into
 * the model. Plain zod, which has no text to read, checks with it that a value in memory is one that the model can write.
 */
export function asZod<T, Input>(model: Model<T, Input>): ZodType<T, T> {
  if (typeof model !== 'object' || typeof (model as Partial<typeof model> | null)?.bind !== 'function')
    throw modelError(
      `Expected a model, found ${describeValue(model)}`,
      'For a member that may be missing, use asZod(model).optional().',
    );
  const def: ModelCheckDef = { check: 'custom', wirefitModel: model as Erased };
  const check = new z.$ZodCheck(def);
  check._zod.check = (payload: z.ParsePayload) => {
    const result = validate(model as Erased, payload.value);
    if (result.ok) return;
    if (blamesProgram(result.error.code)) throw result.error;
    for (const { code, message, path } of result.error.issues)
      payload.issues.push({ code: 'custom', message, path: [...path], input: payload.value, params: { code } });
  };
  return unknown().check(check as z.$ZodCheck<unknown>) as ZodType<T, T>;
}

/** The model that a schema was made from by `asZod`. */
export function modelInside(schema: Schema): Erased | undefined {
  return (schema._zod.def.checks?.[0]?._zod.def as ModelCheckDef | undefined)?.wirefitModel;
}
