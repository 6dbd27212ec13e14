import assert from 'node:assert';
import * as w from '@wirefit/core';
import { extensionData } from '@wirefit/extension-data';
import fc from 'fast-check';
import { test } from 'vitest';
import { randomCases } from '../../../../tests/support/random-models.js';

const SETTINGS: w.Settings<never, never>[] = [
  {},
  {},
  { unknownMembers: 'error' },
  { duplicates: 'error' },
  { ignoreCase: true },
  { omit: ['nulls', 'defaults', 'empty'] },
  { limits: { depth: 2, number: 3 } },
];

/** The result or the issues of one job, without generated code and with it. */
function both(settings: w.Settings<never, never>, job: (serializer: w.Serializer<never, never>) => unknown) {
  return (['never', 'always'] as const).map((codegen) => {
    try {
      return { value: job(w.createSerializer({ ...settings, codegen })) };
    } catch (error) {
      if (!(error instanceof w.WireError)) throw error;
      return { issues: error.issues };
    }
  });
}

const SPLICES = [
  '',
  ' ',
  '\n',
  ',',
  ':',
  '"',
  '\\',
  '0',
  '-',
  '.5',
  'e2',
  '1e999',
  'null',
  'true',
  '"x"',
  '[]',
  '{}',
  ']',
  '}',
  '"id":1,',
  '"ID":"",',
  '99999999999999999',
];
const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...SPLICES)), { maxLength: 2 });

test('generated code reads the same values and reports the same errors, on valid and on mutated text', () => {
  const property = fc.property(
    randomCases(3),
    fc.constantFrom(...SETTINGS),
    fc.constantFrom(0, 1),
    mutations,
    ([{ model }, value], settings, indent, edits) => {
      let text = w.stringify(model, value, { indent });
      for (const [at, length, splice] of edits)
        text = text.slice(0, at % text.length) + splice + text.slice((at % text.length) + length);
      const [interpreted, generated] = both(settings, (serializer) => serializer.parse(model, text));
      assert.deepStrictEqual(generated, interpreted);
    },
  );
  fc.assert(property, { numRuns: 1500 });
}, 120_000);

test('it does so for members in any order, repeated, missing, unknown or wrong', () => {
  const fields = {
    a: w.integer(),
    b: w.optional(w.nullable(w.string())),
    c: w.withDefault(w.array(w.number()), [1]),
    d: w.aliased(['old'], w.boolean()),
  };
  const models = [w.object(fields), w.object({ ...fields, rest: extensionData(w.number()) })];
  const member = fc.tuple(
    fc.constantFrom('a', 'b', 'c', 'd', 'old', 'A', 'x', '\\u0061'),
    fc.constantFrom('1', '"s"', 'true', 'null', '[1,2.5,3,4,5]', '[1,"s"]'),
  );
  const property = fc.property(
    fc.constantFrom(...models),
    fc.constantFrom(...SETTINGS),
    fc.array(member, { maxLength: 6 }),
    fc.boolean(),
    (model, settings, members, complete) => {
      const text = `{${[...members.map(([name, value]) => `"${name}":${value}`), ...(complete ? ['"a":1', '"d":true'] : [])].join(',')}}`;
      const [interpreted, generated] = both(settings, (serializer) => serializer.parse(model, text));
      assert.deepStrictEqual(generated, interpreted);
    },
  );
  fc.assert(property, { numRuns: 1500 });
}, 120_000);

/** A copy of a value with one part replaced. */
function spoil(value: any, route: number[], by: unknown): unknown {
  const keys = value?.constructor === Object || Array.isArray(value) ? Object.keys(value) : [];
  if (route.length === 0 || keys.length === 0) return by;
  const key = keys[route[0]! % keys.length]!;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  return Object.defineProperty(copy, key, { value: spoil(value[key], route.slice(1), by), enumerable: true });
}

test('it writes the same text and reports the same errors, for valid and for spoilt values', () => {
  const spoiler = fc.option(
    fc.tuple(
      fc.array(fc.nat(), { maxLength: 3 }),
      fc.constantFrom<unknown>(undefined, null, NaN, -0, 1.5, 2 ** 53, 1n, '"', [], {}, new Map()),
    ),
  );
  const property = fc.property(
    randomCases(3),
    fc.constantFrom(...SETTINGS),
    spoiler,
    ([{ model }, valid], settings, spoilt) => {
      const value = spoilt ? spoil(valid, ...spoilt) : valid;
      const [interpreted, generated] = both(settings, (serializer) => serializer.stringify(model, value));
      assert.deepStrictEqual(generated, interpreted);
    },
  );
  fc.assert(property, { numRuns: 1500 });
}, 120_000);
