// Reading one object twice would leave neither an edit nor a writer one place for each member. So an intersection of
// objects is rewritten as the single zod object that means the same.
import { getProperty, setProperty } from '@wirefit/contract';
import * as z from 'zod/v4/core';
import { onlyChecks, overwrites } from './checks.js';
import { decode } from './run.js';
import {
  checksOf,
  definitionOf,
  innerOf,
  isPlainlyOptional,
  takesAnything,
  unwrapped,
  type Schema,
} from './schemas.js';

/** One side of an intersection, as an object. */
interface Side {
  readonly schema: Schema;
  readonly shape: Readonly<Record<string, Schema>>;
  /** The schema of all other members, if they are kept. */
  readonly others: Schema | undefined;
  readonly isStrict: boolean;
}

/** A schema that means the same as `left & right` and is no intersection, if there is one. */
export function merged(givenLeft: Schema, givenRight: Schema): Schema | undefined {
  const [left, right] = [unwrapped(givenLeft), unwrapped(givenRight)].map(flattened) as [Schema, Schema];
  if (left === right) return left;
  const [a, b] = [sideOf(left), sideOf(right)];
  if (a !== undefined && b !== undefined && !(takesAnything(left) && takesAnything(right))) return mergedObject(a, b);
  if (b !== undefined && !takesAnything(right)) return distributed(left, b, (option) => merged(option, right));
  return a !== undefined && !takesAnything(left) ? distributed(right, a, (option) => merged(left, option)) : undefined;
}

function flattened(schema: Schema): Schema {
  const def = definitionOf(schema);
  return (def.type === 'intersection' && checksOf(schema).length === 0 && merged(def.left, def.right)) || schema;
}

function sideOf(schema: Schema): Side | undefined {
  const def = definitionOf(schema);
  if (takesAnything(schema)) return { schema, shape: {}, others: schema, isStrict: false };
  if (def.type === 'record' && definitionOf(def.keyType).type === 'string' && checksOf(def.keyType).length === 0)
    return { schema, shape: {}, others: def.valueType, isStrict: false };
  if (def.type !== 'object') return undefined;
  const isStrict = def.catchall?._zod.def.type === 'never';
  return { schema, shape: def.shape, others: isStrict ? undefined : def.catchall, isStrict };
}

function mergedObject(a: Side, b: Side): Schema | undefined {
  const shape: Record<string, Schema> = {};
  for (const key of new Set([...Object.keys(a.shape), ...Object.keys(b.shape)])) {
    const [first, second] = [a, b].map(
      (side) => (getProperty(side.shape, key) as Schema | undefined) ?? optional(side.others),
    );
    const member = first && second ? mergedMember(first, second) : (first ?? second);
    if (member === undefined) return undefined;
    setProperty(shape, key, member);
  }
  const [checksOfA, checksOfB] = [checksOn(a, b), checksOn(b, a)];
  if (checksOfA === undefined || checksOfB === undefined) return undefined;
  if (a.others && b.others && [a.others, b.others].some(mayRefuseNames)) return undefined;
  const others = a.others && b.others ? both(a.others, b.others) : (a.others ?? b.others);
  // zod refuses a member only if both sides do.
  const catchall = a.isStrict && b.isStrict ? new z.$ZodNever({ type: 'never' }) : others;
  return new z.$ZodObject({ type: 'object', shape, catchall, checks: [...checksOfA, ...checksOfB] });
}

/** Nothing, if a side fills in the member when it is missing, since zod then compares what the two make of that. */
function mergedMember(first: Schema, second: Schema): Schema | undefined {
  if (first === second) return first;
  if (mayRefuseNames(first) || mayRefuseNames(second)) return undefined;
  const [one, other] = [withoutOptional(first), withoutOptional(second)];
  if (first._zod.optin === undefined || second._zod.optin === undefined) return both(one, other);
  return isPlainlyOptional(first) && isPlainlyOptional(second) ? optional(both(one, other)) : undefined;
}

/** An intersection forgives a name that only one side refuses, but at its own level alone, and not inside a member. */
function mayRefuseNames(schema: Schema): boolean {
  const def = definitionOf(schema);
  if (def.type === 'object') return def.catchall?._zod.def.type === 'never';
  if (def.type === 'record') return sideOf(schema) === undefined;
  if (def.type === 'union') return def.options.some(mayRefuseNames);
  if (def.type === 'intersection') return mayRefuseNames(def.left) || mayRefuseNames(def.right);
  if (def.type === 'pipe') return mayRefuseNames(def.in) || mayRefuseNames(def.out);
  const inner = innerOf(schema);
  return inner !== undefined && mayRefuseNames(inner);
}

function both(left: Schema, right: Schema): Schema {
  // A scalar that comes out as it went in agrees with `unknown`.
  const isKept = (schema: Schema): boolean => {
    const def = definitionOf(schema);
    const isScalar = ['string', 'number', 'bigint', 'boolean', 'null', 'literal', 'enum'].includes(def.type);
    return (
      takesAnything(schema) || (isScalar && !('coerce' in def && def.coerce) && !checksOf(schema).some(overwrites))
    );
  };
  if (takesAnything(left) && isKept(right)) return right;
  return takesAnything(right) && isKept(left) ? left : new z.$ZodIntersection({ type: 'intersection', left, right });
}

function optional(innerType: Schema | undefined): Schema | undefined {
  return innerType && new z.$ZodOptional({ type: 'optional', innerType });
}

function withoutOptional(schema: Schema): Schema {
  const def = definitionOf(schema);
  return def.type === 'optional' && checksOf(schema).length === 0 ? def.innerType : schema;
}

/** A side's checks, made to see only its own members. Nothing, if the other side has a say in those. */
function checksOn(side: Side, other: Side): z.$ZodCheck<never>[] | undefined {
  const checks = checksOf(side.schema);
  if (checks.length === 0) return [];
  const keys = Object.keys(side.shape);
  if (side.others || other.others || checks.some(overwrites) || keys.some((key) => Object.hasOwn(other.shape, key)))
    return undefined;
  const checker = onlyChecks(checks, side.schema);
  const check = new z.$ZodCheck({ check: 'custom' });
  check._zod.check = (payload: z.ParsePayload<object>) => {
    const own = Object.entries(payload.value).filter(([key]) => Object.hasOwn(side.shape, key));
    payload.issues.push(...decode(checker, Object.fromEntries(own)).issues);
  };
  return [check];
}

/** Turns `(A | B) & C` into `(A & C) | (B & C)`, where the other side cannot change which option is taken. */
function distributed(union: Schema, other: Side, merge: (option: Schema) => Schema | undefined): Schema | undefined {
  const def = definitionOf(union);
  if (def.type !== 'union' || checksOf(union).length > 0) return undefined;
  const key = (def as Partial<z.$ZodDiscriminatedUnionDef>).discriminator;
  const isApart = (option: Schema): boolean => {
    const side = sideOf(unwrapped(option));
    return (
      side?.others === undefined &&
      side?.isStrict === false &&
      !Object.keys(side.shape).some((name) => Object.hasOwn(other.shape, name))
    );
  };
  const keepsChoice = key !== undefined || (def.inclusive !== false && def.options.every(isApart));
  const options = keepsChoice ? def.options.map(merge) : [undefined];
  if (!options.every((option) => option !== undefined)) return undefined;
  // A tag that both sides declare has no list of values any more, so the options are tried in order, which comes to the same.
  const isTagged = key !== undefined && options.every((option) => option._zod.propValues?.[key]);
  return isTagged
    ? new z.$ZodDiscriminatedUnion({ ...(def as z.$ZodDiscriminatedUnionDef), options })
    : new z.$ZodUnion({ type: 'union', options });
}
