import { wrongType, type Shape } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { sameValue } from '@wirefit/core/engine';
import * as z from 'zod/v4/core';
import { unshared } from './fallbacks.js';
import { failWith, mismatchesOf } from './issues.js';
import { decode, type Outcome } from './run.js';
import { type Erased, type ErasedConverter, type Translate } from './schemas.js';

/** A tuple, whose last items may be missing, and which may go on with any number of one sort. */
export function tupleModel({ items: schemas, rest }: z.$ZodTupleDef, translate: Translate): Erased {
  let required = schemas.length;
  while (required > 0 && schemas[required - 1]!._zod.optin !== undefined) required--;
  if (!rest && required === schemas.length) return w.tuple(schemas.map(translate)) as Erased;

  /** What zod makes of the items from `count` on, when they are missing. */
  const tails: z.$ZodTuple[] = [];
  const tailAfter = (count: number): Outcome =>
    decode((tails[count] ??= new z.$ZodTuple({ type: 'tuple', items: schemas.slice(count), rest })), []);

  return {
    kind: 'zod tuple',
    bind(resolver) {
      const items = schemas.map((schema) => resolver.resolve(translate(schema)));
      const others = rest ? resolver.resolve(translate(rest)) : undefined;
      const converterAt = (index: number): ErasedConverter => items[index] ?? others!;
      // With a rest, zod does not count the items, and asks each missing one whether it takes `undefined`.
      const counts = rest ? {} : { min: required, max: schemas.length };
      return {
        shape: shapeOf(items, others, required),
        read(reader) {
          const values = reader.readItems((index) => converterAt(index).read(reader), counts);
          const { length } = values;
          if (length >= schemas.length) return values;
          const { value, issues } = tailAfter(length);
          if (issues.length === 0) return Object.assign(values, [...values, ...(unshared(value, reader) as unknown[])]);
          const shifted = issues.map((issue) => ({
            ...issue,
            path: [length + Number(issue.path![0]), ...issue.path!.slice(1)],
          }));
          return failWith(reader, mismatchesOf(shifted));
        },
        write(writer, values) {
          if (!Array.isArray(values)) return wrongType(writer, 'an array', values);
          // JSON has no `undefined`, so the text ends there if what follows would be filled in again.
          const gap = values.findIndex((value, index) => value === undefined && index < schemas.length);
          const defined = (items: unknown): unknown[] => (items as unknown[]).filter((item) => item !== undefined);
          const tail = gap < 0 ? undefined : tailAfter(gap);
          const endsAtGap = tail?.issues.length === 0 && sameValue(defined(values.slice(gap)), defined(tail.value));
          const length = endsAtGap ? gap : values.length;
          const isTooShort = length < schemas.length && tailAfter(length).issues.length > 0;
          if (isTooShort || (!rest && length > schemas.length)) {
            const wanted = rest ? `at least ${required}` : `${required} to ${schemas.length}`;
            writer.fail('wrong_value', `Expected ${wanted} items, found ${length}`);
          }
          writer.beginArray(values);
          for (let index = 0; index < length; index++) writer.writeItem(converterAt(index), values[index]);
          writer.endArray();
        },
        match: (values) => Number(Array.isArray(values)),
      };
    },
  };
}

/** A shape has no tuple that goes on, so that is an array of any of its items. */
function shapeOf(items: readonly ErasedConverter[], rest: ErasedConverter | undefined, required: number): Shape {
  const shapes = items.map(({ shape }) => shape);
  if (rest === undefined) return { type: 'tuple', items: shapes, required };
  return { type: 'array', items: { type: 'union', variants: [...shapes, rest.shape] }, checks: { opaque: true } };
}
