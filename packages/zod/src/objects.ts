import {
  modelError,
  type AnyModel,
  type Group,
  type Members,
  type Reader,
  type Resolver,
  type Rest,
} from '@wirefit/contract';
import * as w from '@wirefit/core';
import type { Arrangement } from '@wirefit/core/engine';
import type * as z from 'zod/v4/core';
import { checkedConverter } from './checks.js';
import { fieldFor } from './fields.js';
import { checksOf, isPlainlyOptional, type Erased, type ErasedConverter, type Translate } from './schemas.js';

type Value = Record<PropertyKey, unknown>;

/** The property under which undeclared members wait until the object is complete. */
const OTHERS = /* @__PURE__ */ Symbol('catchall');

export function fieldsOf(schema: z.$ZodObject, translate: Translate): w.Fields {
  // zod leaves this name out of what it gives, even where it is declared.
  const declared = Object.entries(schema._zod.def.shape).filter(([key]) => key !== '__proto__');
  return Object.fromEntries(declared.map(([key, member]) => [key, fieldFor(member, translate)]));
}

/** Keeps a zod object's mode in force in its own model and in those made from it, and its checks in those that extend it. */
export function arrangementFor(
  schema: z.$ZodObject,
  own: () => AnyModel | undefined,
  whole: AnyModel,
  translate: Translate,
): Arrangement {
  const { catchall } = schema._zod.def;
  const checks = checksOf(schema);
  const isStrict = catchall?._zod.def.type === 'never';
  return (model, resolver) => {
    const others = catchall === undefined || isStrict ? undefined : resolver.resolve(translate(catchall));
    const inMode = (group: Group): Members =>
      others === undefined
        ? { ...group, closed: isStrict }
        : withOthers(group, others, isPlainlyOptional(catchall!), resolver);
    // The schema's own model has its checks around it.
    if (checks.length === 0 || model === own()) return inMode;
    if (extendsOnly(model, whole))
      return (group) => checkedConverter(resolver.object(inMode(group)) as ErasedConverter, checks, schema).members!;
    throw modelError(
      'pick(), omit() or partial() was given a zod object with refinements',
      'Those may rely on any member. Build on the object before it is refined.',
    );
  };
}

function extendsOnly(model: AnyModel & { readonly origin?: AnyModel }, whole: AnyModel): boolean {
  if (model === whole) return true;
  return (
    model.origin !== undefined &&
    (model.base !== undefined || model.kind === 'describe') &&
    extendsOnly(model.origin, whole)
  );
}

/** An object whose undeclared members are properties of the value itself. */
function withOthers(group: Group, converter: ErasedConverter, mayBeUndefined: boolean, resolver: Resolver): Members {
  const declared = new Set<PropertyKey>(group.properties.map(({ key }) => key));
  const skipsUndefined = mayBeUndefined || converter.shape.type === 'any';
  const rest: Rest<Map<string, unknown> | undefined, Value> = {
    part: 'rest',
    converter,
    read: (entries) => (entries.size > 0 ? entries : undefined),
    write(writer, object) {
      for (const [name, item] of Object.entries(object)) {
        if (declared.has(name) || (item === undefined && skipsUndefined)) continue;
        writer.writeMember(name, converter, item, resolver.settings.cycles);
      }
    },
  };
  const { match } = resolver.object(group);
  return {
    part: 'mapped',
    inner: { ...group, properties: [...group.properties, { key: OTHERS, members: rest, supply: (parent) => parent }] },
    read: (value, reader, start) => spreadOthers(value as Value, declared, reader, start),
    write: (value) => value,
    // As a record does, it comes just short of an object that declares every property.
    match: (value) => (match?.(value) ? Math.max(match(value), Object.keys(value as object).length + 0.75) : 0),
  };
}

/** It changes the object itself, which references and edits may know already. */
function spreadOthers(value: Value, declared: ReadonlySet<PropertyKey>, reader: Reader, at: number): Value {
  const others = value[OTHERS] as Map<string, unknown> | undefined;
  if (others === undefined) return value;
  delete value[OTHERS];
  for (const [name, item] of others) {
    if (declared.has(name)) {
      const hint = 'The naming policy gives that property another wire name. Use z.object() to strip this member.';
      reader.fail('duplicate_member', 'An undeclared member has the name of a declared property', {
        at,
        path: [name],
        hint,
      });
    }
    if (name !== '__proto__') value[name] = item;
  }
  return value;
}

/** The object model that reads and writes for `whole`. It has that as its origin, and so follows its member rules and its mode. */
export function objectModel(fields: w.Fields, whole: AnyModel): Erased {
  return Object.assign(w.object(fields), { origin: whole }) as AnyModel as Erased;
}
