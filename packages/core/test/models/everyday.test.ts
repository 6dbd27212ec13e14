import * as w from '@wirefit/core';
import { expect, it } from 'vitest';
import { errorOf, issuesOf } from '../outcomes.js';

it('nullish keeps null and missing apart', () => {
  const model = w.array(w.object({ a: w.nullish(w.integer()) }));
  const text = '[{},{"a":null},{"a":1}]';
  expect(w.parse(model, text)).toStrictEqual([{}, { a: null }, { a: 1 }]);
  expect(w.stringify(model, w.parse(model, text))).toBe(text);
});

it('enumeration takes the values of an enum, and not its names', () => {
  // What the compiler makes of `enum Level { Low, High = -1.5, Named = 'Low2', Same = 0 }`.
  const Level = { Low: 0, High: -1.5, Named: 'Low2', Same: 0, 0: 'Same', '-1.5': 'High' } as const;
  expect(w.shapeOf(w.enumeration(Level))).toMatchObject({ values: [0, -1.5, 'Low2'] });
  expect(errorOf(() => w.parse(w.enumeration(Level), '"High"')).code).toBe('wrong_value');
  expect(w.parse(w.enumeration({ A: 'B', B: 'A' }, { open: true }), '"C"')).toBe('C');
});

it.each([
  [
    w.uuid(),
    ['00000000-0000-0000-0000-000000000000', '0190A1B2-c3d4-7e5f-8a6b-0123456789ab'],
    ['0190a1b2c3d47e5f8a6b0123456789ab', ''],
  ],
  [
    w.email(),
    ["o'a+b@example.org", 'a@localhost'],
    ['a', '@example.org', 'a@', 'a@b@c', 'a b@c', 'a@-b.c', 'a@b..c', 'a@b\n'],
  ],
  [
    w.url(),
    ['HTTPS://example.org', 'urn:a:b'],
    ['/a', 'example.org', ' https://example.org', 'https://a b', 'https://'],
  ],
])('$kind keeps what is valid as it is, and refuses the rest both ways', (model, valid, invalid) => {
  for (const text of valid) expect(w.parse(model, w.stringify(model, text))).toBe(text);
  for (const text of invalid) {
    expect(errorOf(() => w.parse(model, JSON.stringify(text))).code).toBe('failed_check');
    expect(errorOf(() => w.stringify(model, text)).code).toBe('failed_check');
  }
});

it('validate gives the very value, or every issue', () => {
  const model = w.object({ id: w.integer(), tags: w.array(w.email()) });
  const value = { id: 1, tags: [] };
  const result = w.validate(model, value);
  expect(result.ok && result.value).toBe(value);
  const failed = w.validate(model, { id: 1.5, tags: ['a'] });
  const issues = issuesOf(() => {
    if (!failed.ok) throw failed.error;
  });
  expect(issues).toEqual(['wrong_value id', 'failed_check tags[0]']);
});

it('neverWritten and neverRead do as they say', () => {
  const model = w.object({ password: w.neverWritten(w.string()), total: w.neverRead(w.integer()) });
  expect(w.parse(model, '{"password":"p","total":"ignored"}')).toEqual({ password: 'p' });
  expect(w.stringify(model, { password: 'p', total: 1 })).toBe('{"total":1}');
});

it('a message escapes what a terminal would act on', () => {
  expect(errorOf(() => w.parse(w.literal('a\x9b\u202e'), '"x"')).message).toContain('"a\\u009b\\u202e"');
});
