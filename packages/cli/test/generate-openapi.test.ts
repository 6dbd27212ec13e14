import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { accepts, generated } from './generated.js';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties: object, more = {}) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  ...more,
});
const text = { type: 'string' };
const api = (schemas: object, openapi = '3.0.3') => generated({ openapi, components: { schemas } });

describe('a discriminator', () => {
  const kinds = { Cat: object({ kind: text, lives: text }), Dog: object({ kind: text, bark: text }) };
  const oneOf = [ref('Cat'), ref('Dog')];

  it('gives tagged, by the mapping or else by the name', async () => {
    const mapping = { cat: '#/components/schemas/Cat', kitten: 'Cat' };
    const { source, models } = await api({
      ...kinds,
      Pet: { oneOf, discriminator: { propertyName: 'kind', mapping } },
    });
    expect(source).toContain(`export const Pet = tagged('kind', [
  w.extend(Cat, { kind: w.enumeration(['cat', 'kitten']) }),
  w.extend(Dog, { kind: w.literal('Dog') }),
]);`);
    expect(w.parse(models.Pet!, '{"kind":"Dog","lives":"9","bark":"a"}')).toEqual({ kind: 'Dog', bark: 'a' });
    expect(accepts(models.Pet!, '{"kind":"kitten","bark":"a"}')).toBe(false);
  });

  it('leaves the tags that variants list for themselves', async () => {
    const { models } = await api({
      Cat: object({ kind: { enum: ['c'] } }),
      Dog: object({ kind: { enum: ['d'] } }),
      Pet: { oneOf, discriminator: { propertyName: 'kind' } },
    });
    expect([accepts(models.Pet!, '{"kind":"c"}'), accepts(models.Pet!, '{"kind":"Cat"}')]).toEqual([true, false]);
  });

  it.for([
    ['integer', 1, 2],
    ['boolean', true, false],
  ] as const)('takes the keys of a mapping for the values of a tag of type %s', async ([type, cat, dog]) => {
    const { models } = await api({
      Cat: object({ kind: { type }, lives: text }),
      Dog: object({ kind: { type }, bark: text }),
      Pet: { oneOf, discriminator: { propertyName: 'kind', mapping: { [`${cat}`]: 'Cat', [`${dog}`]: 'Dog' } } },
    });
    expect(w.parse(models.Pet!, `{"kind":${dog},"lives":"9","bark":"a"}`)).toEqual({ kind: dog, bark: 'a' });
    expect(accepts(models.Pet!, `{"kind":"${dog}","bark":"a"}`)).toBe(false);
  });

  it.for([{}, { oneOf }])('finds the variants that inherit from it, with %j', async (listing) => {
    const { models, err } = await api({
      Pet: object({ kind: text }, { discriminator: { propertyName: 'kind' }, ...listing }),
      Cat: { allOf: [ref('Pet'), object({ lives: text, friend: { ...ref('Pet'), nullable: true } })] },
      Dog: { allOf: [ref('Pet'), object({ bark: text })] },
    });
    const cat = { kind: 'Cat', lives: '9', friend: { kind: 'Dog', bark: 'a' } };
    expect(w.parse(models.Pet!, JSON.stringify(cat))).toEqual(cat);
    expect(accepts(models.Pet!, '{"kind":"Dog"}')).toBe(false);
    expect(err).toBe('');
  });
});

it('reads and writes readOnly and writeOnly members, and requires neither', async () => {
  const { models, source } = await api({
    Id: { ...text, readOnly: true },
    User: object({ id: ref('Id'), name: text, password: { ...text, writeOnly: true } }),
  });
  for (const message of ['{"id":"1","name":"a"}', '{"name":"a","password":"b"}'])
    expect(w.stringify(models.User!, w.parse(models.User!, message))).toBe(message);
  expect(accepts(models.User!, '{"id":"1"}')).toBe(false);
  expect(source).toContain('/** Only in responses. */\n  id: w.optional(Id)');
  expect(source).toContain('/** Only in requests. */\n  password');
});

it.for([{ type: 'string' }, { type: 'string', enum: ['a'] }, { allOf: [ref('Text')] }, ref('Text')])(
  'takes null for %j with nullable',
  async (schema) => {
    const { models } = await api({ Text: text, A: { ...schema, nullable: true } });
    expect(['"a"', 'null', '1'].filter((one) => accepts(models.A!, one))).toEqual(['"a"', 'null']);
  },
);

it('applies what stands beside $ref in 3.1, and not in 3.0', async () => {
  const schemas = { Text: text, A: { ...ref('Text'), maxLength: 1 } };
  expect(accepts((await api(schemas, '3.1.0')).models.A!, '"ab"')).toBe(false);
  expect(accepts((await api(schemas, '3.0.3')).models.A!, '"ab"')).toBe(true);
});

it('names the bodies that operations spell out', async () => {
  const body = (schema: object) => ({ content: { 'application/json; charset=utf-8': { schema } } });
  const responses = { 200: body({ type: 'array', items: ref('Text') }), 404: body(text), 500: body(ref('Text')) };
  const { models } = await generated({
    openapi: '3.1.0',
    paths: { '/pets/{id}': { get: { operationId: 'listPets', responses }, put: { requestBody: body(text) } } },
    components: { schemas: { Text: text } },
  });
  expect(Object.keys(models).sort()).toEqual(['ListPetsResponse', 'ListPetsResponse404', 'PutPetsIdRequest', 'Text']);
});
