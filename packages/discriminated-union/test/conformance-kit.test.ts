import * as w from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { it } from 'vitest';

const Circle = w.object({ kind: w.literal('circle'), radius: w.number() });
const Label = w.object({ kind: w.literal('label'), text: w.optional(w.string()) });
const event = (kind: string) => w.object({ meta: w.object({ kind: w.literal(kind) }), id: w.int64() });

type Expression = number | { sum: Expression[] } | { not: Expression };
const Inner = w.lazy((): w.Model<Expression> => Expression);
const Expression = byShape([w.number(), w.object({ sum: w.array(Inner) }), w.object({ not: Inner })]);

it.each<[string, w.AnyModel, ConformanceOptions?]>([
  ['tagged', tagged('kind', [Circle, Label]), { rejects: ['{"kind":"square"}', '{"radius":1}'] }],
  [
    'tagged, keeping',
    tagged('kind', [Circle, Label], { unknown: 'keep' }),
    { texts: ['{"side":1.0,"kind":"square"}'] },
  ],
  ['tagged by a path', tagged(['meta', 'kind'], [event('paid'), event('sent')])],
  ['tagged, flattened', w.object({ id: w.integer(), shape: w.flatten(tagged('kind', [Circle, Label])) })],
  [
    'tagged, renamed',
    tagged('kind', [Circle, Label]),
    { serializer: w.createSerializer({ naming: w.pascalCase, ignoreCase: true }) },
  ],
  ['wrapped', wrapped({ S: w.string(), N: w.decimal() }), { rejects: ['{"S":"a","N":1}', '{}'] }],
  ['wrapped, with a bare variant', wrapped({ Some: Circle, None: null })],
  ['wrapped, keeping', wrapped({ S: w.string() }, { unknown: 'keep' }), { texts: ['{"B": 1.0}'] }],
  ['byShape of scalars', byShape([w.boolean(), w.isoDate(), w.string(), w.int64()])],
  ['byShape of objects', byShape([w.object({ a: w.string() }), w.object({ a: w.string(), b: w.integer() })])],
  ['byShape, recursive', Expression],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
