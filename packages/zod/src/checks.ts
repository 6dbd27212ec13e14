import type { Shape, Writer } from '@wirefit/contract';
import { sameValue, withChecks, withQuickCheck } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { valueOf } from './issues.js';
import { converting, Unwritable } from './one-way.js';
import { quickTest } from './quick-test.js';
import { decode, type Outcome } from './run.js';
import type { Erased, ErasedConverter, Schema } from './schemas.js';
import { isIntegerFormat, statedBy } from './stated-checks.js';

/** A schema that runs only these checks. They word their issues as they would on `owner`. */
export function onlyChecks(checks: z.$ZodCheck<never>[], owner: Schema): Schema {
  const { error } = owner._zod.def;
  return new z.$ZodUnknown({ type: 'unknown', checks, ...(error && { error }) });
}

/** A model whose values zod checks, on the way in and on the way out. */
export function checkedModel(model: Erased, checks: z.$ZodCheck<never>[], owner: Schema): Erased {
  if (checks.length === 0) return model;
  return { kind: 'zod checks', bind: (resolver) => checkedConverter(resolver.resolve(model), checks, owner) };
}

export function checkedConverter(inner: ErasedConverter, checks: z.$ZodCheck<never>[], owner: Schema): ErasedConverter {
  const checker = onlyChecks(checks, owner);

  function write(value: unknown, writer: Writer): unknown {
    // A value of the wrong type is for the inner model to report, however the checks took it.
    let outcome: Outcome;
    try {
      outcome = decode(checker, value);
    } catch (error) {
      if (writer.fits(inner, value)) throw error;
      return value;
    }
    if (outcome.issues.length === 0 && Object.is(outcome.value, value)) return value;
    if (!writer.fits(inner, value)) return value;
    // A check such as `trim` changes the value. What it gives must then read back as itself.
    const tidied = outcome.issues.length === 0 ? decode(checker, outcome.value) : undefined;
    if (tidied?.issues.length === 0 && sameValue(tidied.value, outcome.value)) return outcome.value;
    const mayBeAsRead = checks.some(overwrites) && (tidied !== undefined || writer.editing !== undefined);
    return mayBeAsRead ? new Unwritable(value) : valueOf(outcome, writer, inner.shape);
  }

  const passes = quickTest(checks);
  const checked = converting(inner, {
    shape: shapeWith(inner.shape, checks),
    read(value, reader) {
      if (passes?.(value)) return value;
      const result = valueOf(decode(checker, value), reader, inner.shape);
      if (
        result !== value &&
        typeof result === 'object' &&
        result !== null &&
        typeof value === 'object' &&
        value !== null
      )
        reader.noteCopy(result, value);
      return result;
    },
    write,
    match: inner.match,
    transparent: !checks.some(overwrites),
  });
  return passes === undefined ? checked : withQuickCheck(checked, inner, passes);
}

export function overwrites(check: z.$ZodCheck<never>): boolean {
  return check._zod.def.check === 'overwrite';
}

function shapeWith(shape: Shape, checks: z.$ZodCheck<never>[]): Shape {
  const isInteger = shape.type === 'number' && !shape.checks?.converted && checks.some(isIntegerFormat);
  const typed: Shape = isInteger ? { ...shape, type: 'integer' } : shape;
  return checks.reduce((narrowed, check) => withChecks(narrowed, statedBy(check)), typed);
}
