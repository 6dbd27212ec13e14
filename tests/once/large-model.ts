/** A member's declaration, the type that reading gives, and whether the property may be missing. */
const KINDS: readonly (readonly [model: string, type: string, mark?: '?'])[] = [
  ['w.string()', 'string'],
  ['w.optional(w.int64())', 'bigint', '?'],
  ['w.nullable(w.range(w.number(), { min: 0 }))', 'number | null'],
  ["w.withDefault(w.enumeration(['low', 'high']), 'low')", "'low' | 'high'"],
  ['w.array(w.length(w.string(), { max: 9 }))', 'string[]'],
  ["w.named('wire_NAME', w.optional(w.boolean()))", 'boolean', '?'],
  ['w.map(w.integer(), w.decimal())', 'Map<number, w.Decimal>'],
  ["w.brand(w.string(), 'NAME')", "string & w.Brand<'NAME'>"],
  ['embedded(w.tuple([w.string(), w.number()]))', '[string, number]'],
  ['w.readOnly(w.record(w.string()))', 'Record<string, string>', '?'],
];

export const DEPTH = 5;

function level(width: number, depth: number): { model: string; type: string } {
  const members = Array.from({ length: width - 1 }, (_, index) => {
    const [model, type, mark = ''] = KINDS[index % KINDS.length]!;
    const name = `m${depth}_${index}`;
    return { model: `${name}: ${model}`.replace('NAME', name), type: `${name}${mark}: ${type}`.replace('NAME', name) };
  });
  if (depth === DEPTH) {
    members.push({
      model: 'zone: w.transform(w.string(), { needs: [Zone], read: (_, { service }) => service(Zone), write: String })',
      type: 'zone: string',
    });
  } else {
    const child = level(width, depth + 1);
    members.push({ model: `child: w.array(${child.model})`, type: `child: ${child.type}[]` });
  }
  return {
    model: `w.object({\n${members.map(({ model }) => model).join(',\n')}\n})`,
    type: `{\n${members.map(({ type }) => type).join(';\n')}\n}`,
  };
}

/**
 * A user's module with one model, declared in a single expression, that has `width` members on each level. It spells
 * out the type that must be inferred, since a compiler that gave up would infer `any` and accept the rest.
 */
export function consumerSource(width: number): string {
  const { model, type } = level(width, 1);
  return `
import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';

export const Zone = w.token('zone').of<string>();
export const Large = ${model};
type Expected = ${type};

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const inferred: Same<w.Infer<typeof Large>, Expected> = true;

const services = [w.provide(Zone, 'UTC')];
const value = w.parse(Large, '', { services });
w.stringify(Large, value, { services });
w.populate(Large, value, '', { services });
w.stringify(w.partial(w.omit(w.extend(Large, { more: w.string() }), ['m1_0'])), {}, { services });

// @ts-expect-error: the deepest member is a string
value${'.child[0]!'.repeat(DEPTH - 1)}.zone = 1;
// @ts-expect-error: the deepest member needs a service
w.parse(Large, '');
`;
}
