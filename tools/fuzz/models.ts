import * as w from '@wirefit/core';
import type { Random } from './random.js';

/** A model, and a way to make values for it. Now and then a value is wrong, or right in an awkward way. */
export interface Sampled {
  readonly model: w.Model<unknown, unknown>;
  readonly value: () => unknown;
}

const NAMES = ['a', 'b', 'c', 'a long name, past sixteen bytes', 'é', '7', '', 'toJSON', 'constructor', '__proto__'];
const STRINGS = [
  '',
  'a',
  'abcde"fg\\',
  'é€😀',
  '\ud800',
  '\u2028\x7f\0',
  'x'.repeat(400),
  `${'y'.repeat(400)}\n`,
  `${'z'.repeat(400)}é`,
];
const NUMBERS = [0, -0, 1, -7, 0.1, 1e21, 5e-324, 2 ** 53, -65.613616999999977];
const STRAYS = [undefined, null, NaN, Infinity, 1.5, 1n, 'a', true, [], {}, new Map(), new Date(0), Object(1), Date];

export function randomModel(random: Random, depth: number): Sampled {
  const { model, value } = depth === 0 || random.oneIn(4) ? scalar(random) : container(random, depth - 1);
  return { model, value: () => (random.oneIn(40) ? random.pick(STRAYS) : value()) };
}

function sampled(model: w.AnyModel, value: () => unknown): Sampled {
  return { model: model as Sampled['model'], value };
}

function scalar(random: Random): Sampled {
  const oneOf = (model: w.AnyModel, values: readonly unknown[]): Sampled => sampled(model, () => random.pick(values));
  return random.pick([
    oneOf(w.string(), STRINGS),
    oneOf(w.number(), NUMBERS),
    oneOf(w.integer(), [0, -0, 42, -(2 ** 53 - 1)]),
    oneOf(w.boolean(), [true, false]),
    oneOf(w.enumeration([0, 'a', null]), [0, -0, 'a', null]),
    oneOf(w.enumeration(['a', 1], { open: true }), ['a', 'b', 2]),
    oneOf(w.int64(), [0n, -1n, 2n ** 53n - 1n, 2n ** 53n + 1n]),
    oneOf(w.isoDate(), [new Date(0), new Date(253_402_300_800_000), new Date(NaN)]),
    oneOf(w.json(), [...NUMBERS, [[1], { a: [] }], { a: undefined }, { 2: 1, a: 2n }, new w.Decimal('1.0')]),
  ]);
}

function container(random: Random, depth: number): Sampled {
  const inner = randomModel(random, depth);
  const names = (): string[] => [
    ...new Set(random.list(4, () => random.pick(NAMES.slice(0, random.pick([3, 4, 10]))))),
  ];
  switch (random.below(7)) {
    case 0:
      return sampled(w.nullable(inner.model), () => (random.oneIn(3) ? null : inner.value()));
    case 1:
      return sampled(w.array(w.lazy(() => inner.model)), () => random.list(3, inner.value));
    case 2:
      return sampled(w.tuple([inner.model, inner.model]), () => [inner.value(), inner.value()]);
    case 3:
      return sampled(w.record(inner.model), () => Object.fromEntries(names().map((name) => [name, inner.value()])));
    default: {
      const members = names().map((name) => ({ name, isOptional: random.oneIn(3), ...randomModel(random, depth) }));
      const fields = members.map(({ name, isOptional, model }) => [name, isOptional ? w.optional(model) : model]);
      const present = (): typeof members => members.filter(({ isOptional }) => !isOptional || random.oneIn(2));
      return sampled(w.object(Object.fromEntries(fields) as w.Fields), () =>
        Object.fromEntries([['undeclared', 1], ...present().map(({ name, value }) => [name, value()])].reverse()),
      );
    }
  }
}
