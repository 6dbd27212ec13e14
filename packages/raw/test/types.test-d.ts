import * as w from '@wirefit/core';
import { isBadValue, raw, rawMembers, sourced, sourceText, tolerant, type BadValue, type RawJson } from '@wirefit/raw';
import { expectTypeOf, it } from 'vitest';

const Claim = w.object({ id: w.int64() });

it('reads and writes raw text as RawJson', () => {
  expectTypeOf(w.parse(raw(), '')).toEqualTypeOf<RawJson>();
  // @ts-expect-error A string could be taken for a JSON string.
  w.stringify(raw(), '{}');
});

it('gives a value with its source, and writes one without', () => {
  expectTypeOf(w.parse(sourced(Claim), '')).toEqualTypeOf<{ value: { id: bigint }; source: string }>();
  w.stringify(sourced(Claim), { value: { id: 1n } });
  // @ts-expect-error The source alone is not enough.
  w.stringify(sourced(Claim), { source: '{"id":1}' });
});

it('always reads the text members, and can write without them', () => {
  const model = w.extend(Claim, { original: sourceText(), rest: rawMembers() });
  expectTypeOf<w.Infer<typeof model>>().toEqualTypeOf<{ id: bigint; original: string; rest: string }>();
  w.stringify(model, { id: 1n });
});

it('keeps the text members from being used as models, or given a name', () => {
  // @ts-expect-error It is a member.
  w.array(sourceText());
  // @ts-expect-error It has no one name.
  w.named('x', rawMembers());
});

it('makes the caller tell a bad value from a good one', () => {
  const item = w.parse(tolerant(Claim), '');
  // @ts-expect-error It may be bad.
  item.id;
  if (isBadValue(item)) expectTypeOf(item).toEqualTypeOf<BadValue>();
  else expectTypeOf(item).toEqualTypeOf<{ id: bigint }>();
});
