import { join } from 'node:path';
import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/testing/scratch.js';
import { accepts, generated } from './generated.js';
import { loadModel } from './load-module.js';
import { printed, wirefit } from './wirefit.js';

describe('YAML', () => {
  it('keeps every digit, and takes no word for a boolean or a date', async () => {
    const { model } = await generated('enum: [9007199254740993, 0.10000000000000000001, 0x10, +.5, no, 2020-01-01]');
    const listed = ['9007199254740993', '0.10000000000000000001', '16', '0.5', '"no"', '"2020-01-01"'];
    expect([...listed, '9007199254740992', '0.1', 'false'].filter((text) => accepts(model, text))).toEqual(listed);
  });

  it('follows aliases and merge keys, and takes a number for a name', async () => {
    const { model } = await generated(`
type: object
properties:
  1.0: &text { type: string, maxLength: 1 }
  b: { <<: *text, maxLength: 2 }`);
    expect(w.parse(model, '{"1.0":"a","b":"ab"}')).toEqual({ '1.0': 'a', b: 'ab' });
    expect(accepts(model, '{"b":1}')).toBe(false);
  });

  it.for(['\r\n', '\r'])('is read in UTF-16 with the line end %j', async (end) => {
    const files = { 'a.yml': Buffer.from(`\ufefftype: string${end}const: é${end}`, 'utf16le') };
    expect(String(await printed(['generate', 'a.yml'], { files }))).toContain("const A = w.literal('é');");
  });
});

describe('other files', () => {
  it('are found by path, or by their place beside the id, and are read once', async () => {
    const folder = scratchFolder({
      'order.schema.json': JSON.stringify({
        $id: 'https://example.com/v1/order.json',
        type: 'object',
        properties: { a: { $ref: 'shared/my%20types.yaml#/Id' }, b: { $ref: 'https://example.com/v1/line.json' } },
        $defs: { Item: { $ref: 'line.json' } },
      }),
      'line.json': '{"type":"array","items":{"$ref":"shared/my types.yaml#/Id"}}',
      'shared/my types.yaml': 'Id: { anyOf: [{ type: integer, format: int64 }, { $ref: ../order.schema.json }] }',
    });
    const source = String(await printed(['generate', join(folder, 'order.schema.json')]));
    expect(source.match(/(?<=export const )\w+/g)?.sort()).toEqual(['Id', 'Item', 'Order']);
    expect(w.parse(loadModel(source), '{"a":{"a":1},"b":[2]}')).toEqual({ a: { a: 1n }, b: [2n] });
  });

  it('are found by an id that lacks the extension', async () => {
    const files = { 'a.json': '{"$id":"https://example.com/a","$ref":"b"}', 'b.json': '{"type":"null"}' };
    expect((await wirefit(['generate', 'a.json'], { files })).out).toContain('w.literal(null)');
  });

  it('have their own problems located in them', async () => {
    const files = { 'a.json': '{"$ref":"b.yaml"}', 'b.yaml': 'items:\n  type: text\n' };
    expect((await wirefit(['generate', 'a.json'], { files })).err).toMatchInlineSnapshot(`
      "b.yaml:2:9: There is no such type at items.type [invalid_schema]
        2 |   type: text
          |         ^
        Use one of object, array, string, number, integer, boolean, null.
      "
    `);
  });
});

it('points to infer when it is given data', async () => {
  const { code, err } = await wirefit(['generate', '-'], { stdin: '{"name":"a","size":3}' });
  expect(code).toBe(0);
  expect(err).toContain('use `wirefit infer`');
});

describe('a bad schema', () => {
  const bomb = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`).join('\n');

  it.for([
    ['a.json', '{"properties":\n {"a":{"$ref":"#/$defs/B"}}}', '2:15: There is nothing where the reference points'],
    ['a.json', '{"$ref":"missing.json"}', '1:9: The reference leads to no local file'],
    ['a.json', '{"$ref":"."}', '1:9: The reference leads to no local file'],
    ['a.json', '{"$ref":"urn:x:y"}', '1:9: The reference leads to no local file'],
    ['a.json', '{"$ref":"#/%"}', '1:9: The reference is not a valid URL'],
    ['a.json', '{"$ref":1}', '1:9: Expected a string, found a number'],
    ['a.json', '{"$defs":{"A":{"$ref":"#/$defs/B"}}}', '1:23: There is nothing where'],
    [
      'a.json',
      '{"$defs":{"A":{"$ref":"#/$defs/B"},"B":{"$ref":"#/$defs/A"}}}',
      '1:40: The schema is defined by itself',
    ],
    ['a.json', '{"type":["string","constructor"]}', '1:19: There is no such type'],
    ['a.json', '{"required":true}', '1:13: Expected an array, found a boolean'],
    ['a.json', '{"minLength":-1}', '1:14: Expected a whole number that is not negative'],
    ['a.json', '{"multipleOf":0}', '1:15: Expected a number above 0'],
    ['a.json', '{"anyOf":[]}', '1:10: Expected at least one schema'],
    ['a.json', '[]', '1:1: Expected a schema'],
    ['a.json', '{"type":}', '1:9: Expected'],
    ['a.yaml', '', '1:1: Expected a schema'],
    ['a.yaml', 'a: 1\na: 2', '2:1: Map keys must be unique'],
    ['a.yaml', 'a: 1\n---\nb: 2', '2:1: The file has more than one document'],
    ['a.yaml', 'maximum: .inf', '1:10: Expected a number, found a string'],
    ['a.yaml', 'items: !include b', '1:8: Unresolved tag'],
    ['a.yaml', 'items: *b', '1:8: No anchor has the name'],
    ['a.yaml', 'items: &b { items: *b }', '1:20: The alias is inside its own anchor'],
    ['a.yaml', `a0: &a0 1\n${bomb}`, '1:1: Excessive alias count'],
    ['a.yaml', 'swagger: "2.0"', '1:10: This is Swagger 2'],
    ['a.yaml', 'openapi: 3.1\npaths: {}', ' it has no schemas'],
  ])('%s with %j is refused at %s', async ([name, text, problem]) => {
    const { code, out, err } = await wirefit(['generate', name!], { files: { [name!]: text! } });
    expect([code, out]).toEqual([1, '']);
    expect(err).toContain(`${name}:${problem}`);
  });
});
