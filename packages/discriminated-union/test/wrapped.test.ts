import * as w from '@wirefit/core';
import { wrapped } from '@wirefit/discriminated-union';
import { describe, expect, it } from 'vitest';
import { placeOf, readError, rewrite, writeError } from '../../../tests/support/outcome.js';

const payloads = { S: w.string(), N: w.quoted(w.decimal()), Opt: w.nullable(w.integer()), Unit: null };
const Value = wrapped(payloads);
const Open = wrapped(payloads, { unknown: 'keep' });

describe('a wrapper key', () => {
  it.each([
    ['{"S":"text"}', { tag: 'S', value: 'text' }],
    ['{"N":"2.50"}', { tag: 'N', value: new w.Decimal('2.50') }],
    ['{"Opt":null}', { tag: 'Opt', value: null }],
    ['"Unit"', { tag: 'Unit' }],
  ] as const)('reads and writes %s', (text, value) => {
    expect(w.parse(Value, text)).toStrictEqual(value);
    expect(w.stringify(Value, value)).toBe(text);
  });

  it('nests in itself', () => {
    const Item: w.Model<any> = wrapped({
      S: w.string(),
      L: w.array(w.lazy(() => Item)),
      M: w.record(w.lazy(() => Item)),
    });
    const text = '{"M":{"S":{"L":[{"S":"a"},{"M":{}}]}}}';
    expect(rewrite(Item, text)).toBe(text);
    expect(readError(Item, text.replace('"a"', '1')).path).toEqual(['M', 'S', 'L', 0, 'S']);
  });

  it('is data: no policy renames it, and any name will do', () => {
    const model = w.array(wrapped({ myKey: w.object({ myName: w.integer() }), ['__proto__']: w.integer(), tag: null }));
    const text = '[{"myKey":{"my_name":1}},{"__proto__":1},"tag"]';
    expect(rewrite(model, text, { naming: w.snakeCase })).toBe(text);
    expect(readError(model, '[{"toString":1}]').code).toBe('unknown_variant');
  });

  it('takes other letter cases on request, and the exact one wins', () => {
    const model = w.array(wrapped({ id: w.integer(), ID: w.string(), Other: w.integer(), Unit: null }));
    expect(rewrite(model, '[{"id":1},{"ID":""},{"OTHER":1},"unit"]', { ignoreCase: true })).toBe(
      '[{"id":1},{"ID":""},{"Other":1},"Unit"]',
    );
  });

  it('takes the last payload of a repeated key', () => {
    expect(w.parse(Value, '{"S":1,"S":"last"}')).toEqual({ tag: 'S', value: 'last' });
  });

  it('treats members beside it as unknown ones', () => {
    expect(rewrite(Value, '{"note":1,"S":"a"}')).toBe('{"S":"a"}');
    const error = readError(Value, '{"note":1,"S":"a"}', { unknownMembers: 'error' });
    expect(error).toMatchObject({ code: 'unknown_member', path: ['note'] });
  });

  it('can be flattened beside other members', () => {
    const Field = w.object({ name: w.string(), value: w.flatten(wrapped({ S: w.string() }, { unknown: 'keep' })) });
    expect(w.parse(Field, '{"S":"a","name":"n"}')).toEqual({ name: 'n', value: { tag: 'S', value: 'a' } });
    expect(w.parse(Field, '{"name":"n","X":1.0}').value).toMatchObject({ unknownTag: 'X' });
    expect(rewrite(Field, '{"X":1.0,"name":"n"}')).toBe('{"name":"n","X":1.0}');
    expect(readError(Field, '{"name":"n"}').code).toBe('unknown_variant');
  });
});

describe('an unknown wrapper key', () => {
  it.each([
    ['{ "BS": [1.0] }', 'BS'],
    ['"Other"', 'Other'],
  ])('is kept in %s on request, and an error if not', (text, unknownTag) => {
    expect(w.parse(Open, text)).toMatchObject({ unknownTag, raw: { text } });
    expect(rewrite(Open, text)).toBe(text);
    expect(readError(Value, text)).toMatchObject({ code: 'unknown_variant', hint: expect.stringContaining("'keep'") });
  });

  it.each(['"S"', '"s"', '{"Unit":null}', '{}'])('is not what the broken %s is taken for', (text) => {
    expect(readError(Open, text, { ignoreCase: true }).hint).not.toContain("'keep'");
  });
});

describe('errors', () => {
  it('name both of two keys', () => {
    expect(readError(w.array(Open), '[{"S":"a","N":"1"}]').message).toBe(
      'The object has the variants "S" and "N" at once at [0] (line 1, column 2). It must have exactly one.',
    );
  });

  it('point into the payload of a known variant', () => {
    const text = '[{"Opt":\n true}]';
    expect(readError(w.array(Open), text)).toMatchObject({ path: [0, 'Opt'], ...placeOf(text, 'true') });
  });

  it.each([
    [{ tag: 'S', value: 1 }, 'wrong_type', [0, 'S']],
    [{ tag: 'S' }, 'missing_member', [0, 'S']],
    [{ tag: 'constructor', value: 1 }, 'unknown_variant', [0]],
    [{ S: 'a' }, 'unknown_variant', [0]],
    ['Unit', 'wrong_type', [0]],
  ])('are located when writing %j', (value, code, path) => {
    expect(writeError(w.array(Value), [value])).toMatchObject({ code, path });
  });
});
