import * as w from '@wirefit/core';
import { fromIoTs } from '@wirefit/io-ts';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import * as t from 'io-ts';
import { DateFromISOString } from 'io-ts-types';
import { it } from 'vitest';

const User = t.intersection([t.type({ userId: t.Int }), t.partial({ nickName: t.union([t.string, t.null]) })]);

interface Tree {
  kids: Tree[];
}
const Tree: t.Type<Tree> = t.recursion('Tree', () => t.strict({ kids: t.array(Tree) }));

it.each<[string, w.AnyModel, ConformanceOptions?]>([
  ['scalars', fromIoTs(t.tuple([t.string, t.number, t.boolean, t.literal('a'), t.keyof({ x: null, y: null })]))],
  ['an open object', fromIoTs(User)],
  ['an exact object', fromIoTs(t.exact(User)), { serializer: w.createSerializer({ naming: w.snakeCase }) }],
  ['collections', fromIoTs(t.record(t.string, t.readonlyArray(t.number)))],
  ['a tagged union', fromIoTs(t.union([t.type({ k: t.literal('a'), n: t.number }), t.type({ k: t.literal('b') })]))],
  ['an untagged union', fromIoTs(t.union([t.string, t.array(t.string), t.strict({ n: t.number })]))],
  ['recursion', fromIoTs(Tree)],
  ['unknown', fromIoTs(t.unknown)],
  ['a custom codec', fromIoTs(DateFromISOString), { values: [new Date(0)], rejects: ['"soon"'] }],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
