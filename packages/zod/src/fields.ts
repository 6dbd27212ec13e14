import { getProperty, type AnyMember, type Context, type Field, type Property } from '@wirefit/contract';
import { bindEntry, sameValue } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { unshared } from './fallbacks.js';
import { failWith, messageOf, mismatchesOf } from './issues.js';
import { decode, type Outcome } from './run.js';
import {
  checksOf,
  definitionOf,
  isPlainlyOptional,
  type ErasedConverter,
  type Schema,
  type Translate,
} from './schemas.js';

/** One property of a zod object, as a member of an object model. */
export function fieldFor(schema: Schema, translate: Translate): AnyMember {
  return {
    bindMember(resolver, key): Property {
      const property = bindEntry(translate(schema), resolver, key);
      const field: Field = { ...(property.members as Field), keepsUndefined: true };
      if (isPlainlyOptional(schema)) return { ...property, members: { ...field, optional: true } };
      const whenAbsent = absenceOf(schema);
      if (schema._zod.optin === undefined)
        return { ...property, members: { ...field, missingMessage: () => ownMessage(whenAbsent()) } };

      function fallback(context: Context): unknown {
        const { value, issues } = whenAbsent();
        if (issues.length === 0) return unshared(getProperty(value as object, 'member'), context);
        const mismatches = mismatchesOf(issues).map((mismatch) => ({ ...mismatch, path: mismatch.path?.slice(1) }));
        return failWith(context, mismatches, [field.name]);
      }
      const optional = schema._zod.optin !== 'defaulted' || schema._zod.optout === 'optional';
      const members = { ...field, optional, fallback };
      if (schema._zod.optin !== 'defaulted' || writesAnyDefault(schema)) return { ...property, members };
      // zod does not check a default, and a transform cannot write one. Left out, it is read again all the same.
      const omitWhen: Property['omitWhen'] = (value, _, writer) =>
        !writer.fits(field.converter as ErasedConverter, value) && sameValue(value, fallback(writer));
      return { ...property, members, omitWhen };
    },
  };
}

/** What a missing member comes to depends on several traits of its schema, so zod is asked, about an object with only that one. */
function absenceOf(schema: Schema): () => Outcome {
  let holder: Schema | undefined;
  return () => decode((holder ??= new z.$ZodObject({ type: 'object', shape: { member: schema } })), {});
}

/** The message for a missing member, if the user has worded one. */
function ownMessage({ issues: [issue] }: Outcome): string | undefined {
  const isWorded = (issue?.inst as Schema | undefined)?._zod.def.error !== undefined;
  return isWorded ? messageOf(issue!) : undefined;
}

/** Whether the default of a schema is sure to fit it, as the compiler has checked its type. */
export function writesAnyDefault(schema: Schema): boolean {
  const def = definitionOf(schema);
  if (checksOf(schema).length > 0) return false;
  if ('innerType' in def) return def.type !== 'catch' && writesAnyDefault(def.innerType);
  return ['string', 'number', 'bigint', 'boolean', 'enum', 'literal'].includes(def.type);
}
