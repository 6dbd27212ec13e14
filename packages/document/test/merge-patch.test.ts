import { Decimal } from '@wirefit/core';
import { mergePatch } from '@wirefit/document';
import { expect, test } from 'vitest';
import { errorOf, lenient } from './edit.js';

test.for([
  ['{"a":"b"}', '{"a":"c"}', '{"a":"c"}'],
  ['{"a":"b"}', '{"b":"c"}', '{"a":"b","b":"c"}'],
  ['{"a":"b"}', '{"a":null}', '{}'],
  ['{"a":"b","b":"c"}', '{"a":null}', '{"b":"c"}'],
  ['{"a":["b"]}', '{"a":"c"}', '{"a":"c"}'],
  ['{"a":"c"}', '{"a":["b"]}', '{"a":["b"]}'],
  ['{"a":{"b":"c"}}', '{"a":{"b":"d","c":null}}', '{"a":{"b":"d"}}'],
  ['{"a":[{"b":"c"}]}', '{"a":[1]}', '{"a":[1]}'],
  ['["a","b"]', '["c","d"]', '["c","d"]'],
  ['{"a":"b"}', '["c"]', '["c"]'],
  ['{"a":"foo"}', 'null', 'null'],
  ['{"a":"foo"}', '"bar"', '"bar"'],
  ['{"e":null}', '{"a":1}', '{"e":null,"a":1}'],
  ['[1,2]', '{"a":"b","c":null}', '{"a":"b"}'],
  ['{}', '{"a":{"bb":{"ccc":null}}}', '{"a":{"bb":{}}}'],
  ['{"a":"b","c":{"d":"e","f":"g"}}', '{"a":"z","c":{"f":null}}', '{"a":"z","c":{"d":"e"}}'],
] as const)('RFC 7396: %j', ([text, patch, expected]) => expect(mergePatch(text, patch)).toBe(expected));

test('keeps layout, spelling and comments', () => {
  const text = '{\n  // port\n  a: 1.0,\n  b: { c: 1 }, // inner\n  d: 0, // old\n}';
  expect(mergePatch(text, { b: { e: new Decimal('2.50') }, d: null, f: [null], g: undefined }, lenient)).toBe(
    '{\n  // port\n  a: 1.0,\n  b: { c: 1, e: 2.50 }, // inner\n  f: [\n    null\n  ],\n}',
  );
});

test('replaces a string, whatever it holds', () => {
  expect(mergePatch('{"a":"{\\"b\\":1}"}', { a: { c: 2 } })).toBe('{"a":{"c":2}}');
});

test('removes the duplicates of a member only if that changes', () => {
  const text = '{"a":0,"a":{"b":1}}';
  expect(mergePatch(text, { a: { c: null } })).toBe(text);
  expect(mergePatch(text, { a: { b: null } })).toBe('{"a":{}}');
  expect(mergePatch(text, '{"a":{"b":2},"a":{"c":3}}')).toBe('{"a":{"b":1,"c":3}}');
});

test('takes bytes, and a file with no value', () => {
  const bytes = (text: string) => new TextEncoder().encode(text);
  expect(mergePatch(bytes('\ufeff// none\n'), { a: 1, b: null }, lenient)).toEqual(bytes('\ufeff// none\n{"a":1}\n'));
});

test('works at the depth limit, and not beyond', () => {
  const nest = (inner: string, depth = 512) => '{"a":'.repeat(depth) + inner + '}'.repeat(depth);
  expect(mergePatch(nest('1'), nest('2'))).toBe(nest('2'));
  expect(mergePatch('{}', nest('2'))).toBe(nest('2'));
  expect(errorOf(() => mergePatch('{}', nest('2', 513))).code).toBe('depth_limit');
});

test('says which of the two texts is malformed', () => {
  expect(errorOf(() => mergePatch('{}', 'word')).message).toContain('in the patch (line 1, column 1)');
  expect(errorOf(() => mergePatch('{', {})).message).not.toContain('in the patch');
});
