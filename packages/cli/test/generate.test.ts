import * as w from '@wirefit/core';
import { edit } from '@wirefit/document';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as arbitrary from './arbitrary-schema.js';
import { accepts, generated } from './generated.js';
import { wirefit } from './wirefit.js';

const DRAFT_4 = '"$schema":"http://json-schema.org/draft-04/schema#"';
const DRAFT_7 = '"$schema":"http://json-schema.org/draft-07/schema#"';

/** The root's expression, on one line. */
async function modelFor(schema: string, ...flags: string[]) {
  const { source } = await generated(schema, ...flags);
  const code = /^export const Root(?::.*?)? = (.*?);$/ms.exec(source)![1]!;
  return code
    .replace(/,\n\s*\}/g, ' }')
    .replace(/,\n\s*(?=[\])])|(?<=[[(])\n\s*/g, '')
    .replace(/\n\s*/g, ' ');
}

it('prints a whole module', async () => {
  const { source, err } = await generated({
    title: 'Order',
    type: 'object',
    required: ['id', 'lines'],
    properties: {
      id: { type: 'integer', format: 'int64', description: 'Unique in one shop.' },
      lines: { type: 'array', items: { $ref: '#/$defs/order_line' }, minItems: 1 },
      note: { type: ['string', 'null'], deprecated: true },
    },
    additionalProperties: false,
    $defs: {
      order_line: {
        description: 'One product.\n\nA bundle has parts.',
        type: 'object',
        required: ['price'],
        properties: {
          price: { type: 'number', format: 'decimal' },
          parts: { type: 'array', items: { $ref: '#/$defs/order_line' } },
        },
      },
    },
  });
  expect(err).toBe('');
  expect(source).toMatchInlineSnapshot(`
    "import * as w from '@wirefit/core';

    /**
     * One product.
     *
     * A bundle has parts.
     */
    export type OrderLine = { price: w.Decimal; parts?: OrderLine[] };
    export const OrderLine: w.Model<OrderLine> = w.object({
      price: w.decimal(),
      parts: w.optional(w.array(w.lazy(() => OrderLine))),
    });

    /** Order */
    export const Order = w.closed(w.object({
      /** Unique in one shop. */
      id: w.int64(),
      lines: w.length(w.array(OrderLine), { min: 1 }),
      /** @deprecated */
      note: w.optional(w.nullable(w.string())),
    }));
    export type Order = w.Infer<typeof Order>;

    export default Order;
    "
  `);
});

describe('models', () => {
  it.for([
    ['{"type":"integer","format":"int32"}', 'w.integer()'],
    ['{"type":"integer","format":"uint64"}', 'w.int64({ unsigned: true })'],
    ['{"type":"integer","minimum":0,"maximum":9}', 'w.range(w.integer(), { min: 0, max: 9 })'],
    ['{"type":"integer"}', 'anyInteger'],
    ['{"type":"number","format":"double"}', 'w.number()'],
    [
      '{"type":"integer","format":"int64","maximum":9007199254740993}',
      'w.range(w.int64(), { max: 9007199254740993n })',
    ],
    [`{${DRAFT_4},"type":"number","minimum":0,"exclusiveMinimum":true}`, 'w.range(anyNumber, { exclusiveMin: 0 })'],
    ['{"type":"string","format":"date-time"}', 'w.string()'],
    ['{"oneOf":[{"const":"a"},{"const":"b"},{"type":"null"}]}', "w.nullable(w.enumeration(['a', 'b']))"],
    ['{"type":"object","additionalProperties":{"type":"string"}}', 'w.record(w.string())'],
    ['{"type":"object","additionalProperties":false}', 'w.closed(w.object({}))'],
    [
      '{"type":"object","properties":{"rest":true},"additionalProperties":{"type":"string"}}',
      'w.object({ rest: w.optional(w.json()), rest_: extensionData(w.string()) })',
    ],
    ['{"type":"array","prefixItems":[{"type":"string"}],"minItems":1,"items":false}', 'w.tuple([w.string()])'],
    [
      '{"type":"string","contentMediaType":"application/json","contentEncoding":"base64","contentSchema":{"type":"boolean"}}',
      'embedded(w.boolean(), { layers: [base64], requireString: true })',
    ],
    [
      '{"allOf":[{"$ref":"#/$defs/A"},{"required":["b"]}],"$defs":{"A":{"type":"object","properties":{"a":true}}}}',
      'w.extend(A, { b: w.json() })',
    ],
    [
      '{"oneOf":[{"properties":{"k":{"const":1}},"required":["k"]},{"properties":{"k":{"const":2}},"required":["k"]}]}',
      "tagged('k', [w.object({ k: w.literal(1) }), w.object({ k: w.literal(2) })])",
    ],
    [
      '{"type":"object","properties":{"a":true},"anyOf":[{"required":["a"]},{"required":["b"]}]}',
      "w.constrained(w.object({ a: w.optional(w.json()), b: w.optional(w.json()) }), { anyOf: [{ required: ['a'] }, { required: ['b'] }] })",
    ],
    [
      '{"type":"object","oneOf":[{"properties":{"k":{"const":1},"a":true},"required":["k"]},{"properties":{"k":{"const":2}},"required":["k"]}],"unevaluatedProperties":false}',
      "tagged('k', [w.closed(w.object({ k: w.literal(1), a: w.optional(w.json()) })), w.closed(w.object({ k: w.literal(2) }))])",
    ],
    ['{"properties":{"a":true}}', 'byShape([w.object({ a: w.optional(w.json()) }), notObject])'],
  ])('%s is %s', async ([schema, model]) => {
    expect(await modelFor(schema!)).toBe(model);
  });

  it.for([
    ['{"type":"integer"}', 'w.integer()'],
    ['{"type":"integer","maximum":1e19}', "w.range(anyInteger, { max: new w.Decimal('1e19') })"],
    ['{"items":{"type":"number"}}', 'w.array(w.number())'],
    ['{"properties":{"a":true}}', 'w.object({ a: w.optional(w.json()) })'],
  ])('with --narrow, %s is %s', async ([schema, model]) => {
    expect(await modelFor(schema!, '--narrow')).toBe(model);
  });
});

describe('what is read', () => {
  it.for([
    ['{"type":"integer"}', ['1.0', '9007199254740993', '1e30'], ['1.5']],
    ['{"type":"number"}', ['9007199254740993', '1e999'], ['"1"']],
    ['{"type":"number","multipleOf":0.01}', ['19.99', '0.07'], ['0.075']],
    ['{"type":"integer","minimum":1,"maximum":1,"exclusiveMinimum":0}', ['1'], ['0', '2']],
    ['{"type":["number","null"],"minimum":2,"maximum":1}', ['null'], ['1', '2']],
    ['{"enum":[9007199254740993,{"a":[1]}]}', ['9007199254740993', '{"a":[1.0]}'], ['9007199254740992', '{}']],
    ['{"type":"string","pattern":"^[\\\\w-.]\\\\_/$"}', ['"._/"'], ['"_"']],
    ['{"type":"string","pattern":"^\\\\p{L}é$"}', ['"𠀀é"'], ['"1é"']],
    [
      '{"type":"object","properties":{"__proto__":{"type":"null"}},"required":["__proto__"]}',
      ['{"__proto__":null}'],
      ['{}'],
    ],
    ['{"not":{"properties":{"__proto__":{"const":1}}}}', ['{"__proto__":2}'], ['{"__proto__":1}']],
    [
      '{"type":"object","properties":{"a":{"type":"object","properties":{"b":true}}},"additionalProperties":false}',
      ['{"a":{"c":1}}'],
      ['{"c":1}'],
    ],
    [
      '{"type":"object","properties":{"a":true},"patternProperties":{"^x-":{"type":"string"}},"additionalProperties":false}',
      ['{"a":1,"x-b":""}'],
      ['{"x-b":1}', '{"b":""}'],
    ],
    [
      '{"type":"object","anyOf":[{"properties":{"a":{"type":"string"},"b":true}},{"properties":{"a":true}},{"properties":{"a":{"type":"integer"}}}]}',
      ['{}', '{"a":1,"b":2}'],
      ['[]'],
    ],
    [
      '{"type":"object","allOf":[{"properties":{"a":true}}],"anyOf":[{"properties":{"b":{"const":1}}},{"required":["a"]}],"unevaluatedProperties":false}',
      ['{"a":1,"b":1}'],
      ['{"a":1,"b":2}', '{"c":1}'],
    ],
    ['{"type":"array","prefixItems":[{"type":"null"}],"unevaluatedItems":false}', ['[]', '[null]'], ['[null,null]']],
    ['{"dependentSchemas":{"a":{"items":true}},"unevaluatedItems":false}', ['[]'], ['[1]']],
    [
      '{"anyOf":[{"type":"null"},{"properties":{"a":{"$ref":"#","unevaluatedProperties":false}}}]}',
      ['{"a":{"a":null},"b":1}'],
      ['{"a":{"b":1}}'],
    ],
    ['{"contains":{"const":1},"minContains":2,"maxContains":2}', ['[1,0,1]', '0'], ['[1]', '[1,1,1]']],
    ['{"$dynamicAnchor":"n","type":"array","items":{"$dynamicRef":"#n"}}', ['[[]]'], ['[1]']],
    ['{"anyOf":[{"type":"string"},{"type":"array","items":{"$ref":"#"}}]}', ['[["a"]]'], ['[[1]]']],
    [
      `{${DRAFT_7},"$id":"urn:x:y","$ref":"urn:x:y#/definitions/a%25~1","definitions":{"a%/":{"type":"null"}}}`,
      ['null'],
      ['0'],
    ],
    [`{${DRAFT_4},"items":{"$ref":"#n"},"definitions":{"a":{"id":"#n","type":"null"}}}`, ['[null]'], ['[0]']],
  ] as const)('%s', async ([schema, valid, invalid]) => {
    const { model, err } = await generated(schema);
    expect(err).toBe('');
    expect([...valid, ...invalid].filter((text) => accepts(model, text))).toEqual(valid);
    for (const text of valid) w.stringify(model, w.parse(model, text));
  });

  it.for([2, 3])('has the members of each of the %i branches of an anyOf that an object fits', async (count) => {
    const names = ['email', 'phone', 'post'].slice(0, count);
    const anyOf = names.map((name) => ({ properties: { [name]: { type: 'string' } }, required: [name] }));
    const { model } = await generated({ type: 'object', anyOf });
    for (const held of [names, names.slice(0, 1), names.slice(-2)]) {
      const value = Object.fromEntries(held.map((name) => [name, 'a']));
      expect(w.parse(model, JSON.stringify(value))).toEqual(value);
      expect(w.stringify(model, value)).toBe(JSON.stringify(value));
    }
    expect([accepts(model, '{}'), accepts(model, '{"email":"a","phone":1}')]).toEqual([false, true]);
  });

  it('is what Ajv takes, for random schemas and values', async () => {
    const ajv = new Ajv2020({ strict: false, validateSchema: false });
    const values = fc.sample(arbitrary.value, 40);
    let valid = 0;
    for (const schema of fc.sample(arbitrary.schema, 150)) {
      const { model } = await generated(schema);
      const isValid = ajv.compile(schema);
      for (const value of values) {
        const text = JSON.stringify(value);
        expect(accepts(model, text), `${JSON.stringify(schema)} on ${text}`).toBe(isValid(value));
        valid += Number(isValid(value));
      }
    }
    expect(valid).toBeGreaterThan(1000);
  });

  it('can be edited', async () => {
    const { model } = await generated('{"type":"object","properties":{"a":true},"dependentRequired":{"a":["b"]}}');
    expect(edit(model, '{ "a": 1.0, "b": 2.50, "c": 3 }', (value) => void (value.a = 2))).toBe(
      '{ "a": 2, "b": 2.50, "c": 3 }',
    );
    expect(() => edit(model, '{"a":1,"b":2}', ({ a }) => ({ a }))).toThrow('Since "a" is there');
  });
});

describe('what cannot be expressed', () => {
  const foreign = '{"type":"string","pattern":"(?i)a"}';

  it('is widened, and said so in a comment and on standard error', async () => {
    const { source, err, model } = await generated(`{"type":"object","properties":{"a":${foreign}}}`);
    expect(err).toBe('<stdin>#/properties/a/pattern: widened: JavaScript cannot run this pattern\n');
    expect(source).toContain('// Widened at #/properties/a/pattern: JavaScript cannot run this pattern.\nexport');
    expect([accepts(model, '{"a":"b"}'), accepts(model, '{"a":1}')]).toEqual([true, false]);
  });

  it.for([
    [`{"not":${foreign}}`, '"b"'],
    [`{"if":${foreign},"then":false}`, '"b"'],
    [`{"oneOf":[${foreign},{"const":"b"}]}`, '"b"'],
    [`{"contains":${foreign},"maxContains":1}`, '["a","b"]'],
    ['{"patternProperties":{"\\\\Aa":true},"additionalProperties":false}', '{"a":1}'],
    ['{"$ref":"http://json-schema.org/draft-07/schema#"}', '{}'],
    ['{"anyOf":[{"type":"null"},{"$ref":"#"}]}', 'null'],
    [`{${DRAFT_7},"items":{"$ref":"#","maxItems":0}}`, '[[[]]]'],
    [`{${DRAFT_7},"unevaluatedProperties":false}`, '{"a":1}'],
    ['{"type":"null","$defs":{"Unused":{"$ref":"#/nowhere"}}}', 'null'],
  ])('never makes %s refuse %s', async ([schema, text]) => {
    const { err, model, source } = await generated(schema);
    expect(accepts(model, text!)).toBe(true);
    expect(err).toContain(': widened: ');
    expect(source).toContain('// Widened at #');
  });
});

describe('names', () => {
  const namesIn = (source: string) => [...source.matchAll(/^export const (\w+)/gm)].map(([, name]) => name);
  const schema = {
    items: { $ref: '#/$defs/pet-tag' },
    $defs: { 'pet-tag': { items: { $ref: '#/$defs/Error' } }, PetTag: true, HTTPLink: true, Error: true, '': true },
  };

  it('keeps those that it can, and hides no built-in', async () => {
    const { source } = await generated(schema, '--name', 'Tags');
    expect(namesIn(source)).toEqual(['ErrorModel', 'PetTag2', 'PetTag', 'HTTPLink', 'Value', 'Tags']);
  });

  it('prints only what --only needs, under the same names', async () => {
    const { source } = await generated(schema, '--only', 'pet-tag,HTTPLink');
    expect(namesIn(source)).toEqual(['ErrorModel', 'PetTag2', 'HTTPLink']);
    expect(source).not.toContain('export default');
    const { code, err } = await wirefit(['generate', '-', '--only', 'Nope'], { stdin: '{"$defs":{"A":true}}' });
    expect([code, err]).toEqual([2, 'error: there is no schema named "Nope". There are A, Root.\n']);
  });

  it('does not declare a root that only refers to its namesake', async () => {
    const { source } = await generated(
      { $ref: '#/$defs/order', $defs: { order: { type: 'null' } } },
      '--name',
      'Order',
    );
    expect(namesIn(source)).toEqual(['Order']);
  });

  const odd = ["'); throw 1; ('", '\\', '${1}`', '*/ throw 1 /*', '\n\u2028throw 1', '\x1b[2J\x9b', '\u202e', '\ud800'];

  it.for([...odd, '@ts-expect-error', '/'])('writes %j only as text', async (text) => {
    const member = { description: text, enum: [text], pattern: `|${text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}` };
    const { source, err, model } = await generated({
      title: text,
      type: 'object',
      properties: { [text]: member, other: { type: 'object', patternProperties: { [`(?${text}`]: true } } },
      dependentRequired: { [text]: [text] },
      $defs: { [text]: { description: `${text}\n${text}` } },
    });
    expect(source + err).not.toMatch(/[^\n -~]/);
    expect(source).not.toMatch(/[*/] @ts/);
    expect(w.parse(model, JSON.stringify({ [text]: text }))).toEqual({ [text]: text });
  });
});
