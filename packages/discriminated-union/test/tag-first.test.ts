import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { edit } from '@wirefit/document';
import { keepUnknown } from '@wirefit/extension-data';
import { expect, it } from 'vitest';
import { rewrite } from '../../../tests/support/outcome.js';

const Inner = w.object({ n: w.integer(), kind: w.string() });
const Variant = w.object({ inner: Inner, kind: w.named('$type', w.literal('a')) });
const First = tagged('kind', [Variant], { tagFirst: true });
const inner = '"inner":{"n":1,"kind":"k"}';
const [last, first] = [`{${inner},"$type":"a"}`, `{"$type":"a",${inner}}`];

it('writes the tag first, in that union alone', () => {
  const model = w.tuple([First, Variant, tagged('kind', [Variant]), First]);
  expect(rewrite(model, `[${last},${last},${last},${last}]`)).toBe(`[${first},${last},${last},${first}]`);
});

it('holds with indentation, kept members and flattening', () => {
  expect(rewrite(First, last, { indent: 1 })).toBe(JSON.stringify(JSON.parse(first), null, 1));
  expect(rewrite(First, `{"u":1,${inner},"$type":"a"}`, { unknownMembers: keepUnknown })).toBe(
    `{"$type":"a",${inner},"u":1}`,
  );
  const flat = w.object({ id: w.integer(), rest: w.flatten(First) });
  expect(rewrite(flat, `{"id":1,${inner},"$type":"a"}`)).toBe(`{"$type":"a","id":1,${inner}}`);
});

it('an edit that adds the tag puts it first', () => {
  const n = w.integer();
  const variants = [
    w.object({ n, k: w.withDefault(w.literal('a'), 'a') }),
    w.object({ n, k: w.literal('b') }),
  ] as const;
  const model = tagged('k', variants, { tagFirst: true });
  expect(edit(model, '{"n":1.0}', (value) => ({ ...value, k: 'b' as const }))).toBe('{"k":"b","n":1.0}');
});
