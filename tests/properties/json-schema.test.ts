import * as w from '@wirefit/core';
import { keepUnknown } from '@wirefit/extension-data';
import { jsonNet, wcf } from '@wirefit/json-net';
import { toJsonSchema, type JsonSchemaOptions } from '@wirefit/standard-schema';
import { Ajv } from 'ajv';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SPECIMENS, SURROUNDINGS, types, type Specimen } from '../support/every-model.js';

const strict = { strict: true, formats: fullFormats, code: { optimize: false } };
const ajv2020 = new Ajv2020(strict);
const ajv7 = new Ajv(strict);

/** OpenAPI 3.0 is draft 7 to Ajv, which knows `nullable`, once its exclusive bounds are numbers. */
const openApi = new Ajv(strict).addKeyword('example');
const withNumericBounds = (_: string, schema: any) => {
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const)
    if (schema?.[flag] === true) schema[flag] = schema[bound];
  return schema;
};

const COMPILERS = {
  'draft-2020-12': (text: string) => ajv2020.compile(JSON.parse(text)),
  'draft-07': (text: string) => ajv7.compile(JSON.parse(text)),
  'openapi-3.0': (text: string) => openApi.compile(JSON.parse(text, withNumericBounds)),
};

const SETTINGS: Record<string, w.Settings<never, never>> = {
  none: {},
  'closed, and leaving out all it can': {
    unknownMembers: 'error',
    omit: ['nulls', 'defaults', 'empty'],
    naming: w.pascalCase,
  },
  'keeping members': { unknownMembers: keepUnknown },
  'Json.NET': jsonNet({ types }),
  'Json.NET with references': {
    ...jsonNet({
      types,
      preserveReferences: 'all',

      enums: 'name',
      dateFormat: 'microsoft',
    }),
    unknownMembers: 'error',
  },
  WCF: wcf({ types }),
};
const serializers = Object.entries(SETTINGS).map(([name, settings]) => [name, w.createSerializer(settings)] as const);

/** Gives how many values were written. Some models cannot be written under some settings, which is no matter here. */
function check(
  { name, model, values }: Specimen,
  serializer: w.Serializer<never, never>,
  options: JsonSchemaOptions,
): number {
  const writable = values.filter((value) => w.validate(model, value, { serializer }).ok);
  if (writable.length === 0) return 0;
  const schema = JSON.stringify(toJsonSchema(model, { ...options, serializer }));
  const validate = COMPILERS[options.target ?? 'draft-2020-12'](schema);
  for (const value of writable) {
    const text = serializer.stringify(model, value);
    expect.soft(validate(JSON.parse(text)), `${name} wrote ${text} for ${schema}`).toBe(true);
  }
  return writable.length;
}

it.each(serializers)('compiles strictly and accepts what each model writes, with the settings: %s', (_, serializer) => {
  const written = SPECIMENS.filter((specimen) => check(specimen, serializer, {}) > 0);
  expect(written.length).toBeGreaterThan(SPECIMENS.length * 0.85);
});

it('does so for each side and dialect, inside other models too', () => {
  const options = fc.record({
    io: fc.constantFrom(undefined, 'output' as const, 'input' as const),
    target: fc.constantFrom(...(Object.keys(COMPILERS) as (keyof typeof COMPILERS)[])),
  });
  const around = fc.constantFrom(...SURROUNDINGS);
  const cases = fc.tuple(fc.constantFrom(...SPECIMENS), around, around, fc.constantFrom(...serializers), options);
  let written = 0;
  for (const [specimen, inner, outer, [, serializer], given] of fc.sample(cases, 500)) {
    // The input side asks for the standard formats of an address and a URL, which are narrower than the models.
    const io = given.io === 'input' && /email\(\)|url\(\)/.test(specimen.name) ? 'output' : given.io;
    written += check(outer(inner(specimen)), serializer, { ...given, io });
  }
  expect(written).toBeGreaterThan(400);
});
