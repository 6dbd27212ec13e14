import * as w from '@wirefit/core';
import { extensionData } from '@wirefit/extension-data';
import { sourceText, type RawJson } from '@wirefit/raw';
import { expectTypeOf, it } from 'vitest';

const n = w.number();
const s = w.string();
const Id = w.object({ id: n });

it('asks less of writing than reading gives', () => {
  const M = w.object({
    plain: w.named('Plain', w.aliased(['old'], n)),
    maybe: w.optional(n),
    filled: w.withDefault(w.array(s), []),
    tag: w.constant('t'),
    extra: extensionData(),
    text: sourceText(),
  });
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{
    plain: number;
    maybe?: number;
    filled: string[];
    tag: 't';
    extra: Map<string, RawJson>;
    text: string;
  }>();
  w.stringify(M, { plain: 1 });
  w.stringify(M, { plain: 1, maybe: undefined, filled: ['a'] as const });
  w.stringify(M, w.parse(M, ''));
  // @ts-expect-error: plain is required
  w.stringify(M, {});
  // @ts-expect-error: null is not missing
  w.stringify(M, { plain: 1, maybe: null });
});

it('types the members that go one way', () => {
  const M = w.object({
    in: w.readOnly(s),
    inFilled: w.readOnly(w.withDefault(s, '')),
    out: w.writeOnly(n),
    neither: w.ignored(s),
    secret: w.masked(s, (secret) => secret.slice(0, 1)),
  });
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{
    in?: string;
    inFilled: string;
    neither?: string;
    secret: string;
  }>();
  w.stringify(M, { out: 1, secret: '' });
  // @ts-expect-error: out is required
  w.stringify(M, { secret: '' });
  // @ts-expect-error: a mask has to fit the model
  w.masked(n, () => '***');
});

it('demands on write what a computed member or a predicate uses', () => {
  const M = w.object({
    id: n,
    twice: w.named(
      'x2',
      w.computed(n, (line: { qty: number }) => line.qty * 2),
    ),
    note: w.omitWhen(w.optional(s), (note, line: { hidden: boolean }) => line.hidden || note.length === 0),
  });
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{ id: number; note?: string }>();
  w.stringify(M, { id: 1, qty: 1, hidden: true });
  // @ts-expect-error: qty is missing
  w.stringify(M, { id: 1, hidden: true });
  // @ts-expect-error: hidden is missing
  w.stringify(M, { id: 1, qty: 1 });
  // @ts-expect-error: the result has to fit the model
  w.computed(n, () => '');
});

it('writes what it read, when a computed member uses a declared one', () => {
  const M = w.object({ qty: w.withDefault(n, 1), twice: w.computed(n, (line: { qty: number }) => line.qty * 2) });
  w.stringify(M, w.parse(M, ''));
  // @ts-expect-error: the function is given the object as it is, without defaults
  w.stringify(M, {});
});

it('lets named and flatten commute with optional', () => {
  const M = w.object({
    a: w.optional(w.named('A', n)),
    b: w.named('B', w.optional(n)),
    c: w.optional(w.flatten(Id)),
    d: w.flatten(w.optional(Id)),
    e: w.flatten(Id),
  });
  type Id = { id: number };
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{ a?: number; b?: number; c?: Id; d?: Id; e: Id }>();
});

it('refuses members that contradict themselves', () => {
  // @ts-expect-error: a member is not a model
  w.array(w.optional(n));
  // @ts-expect-error: a flattened member has no name
  w.named('x', w.flatten(Id));
  // @ts-expect-error: optional or a default, not both
  w.optional(w.withDefault(n, 1));
  // @ts-expect-error: optional or a default, not both
  w.withDefault(w.optional(n), 1);
  // @ts-expect-error: a flattened member has no default
  w.flatten(w.withDefault(Id, { id: 1 }));
  // @ts-expect-error: a required member cannot be left out
  w.omitWhen(w.named('x', n), () => true);
  // @ts-expect-error: the default has to fit
  w.withDefault(w.enumeration(['a', 'b']), 'c');
});

it('infers the same for members written inside object() and for literal defaults', () => {
  const M = w.object({
    level: w.withDefault(w.enumeration(['low', 'high']), 'low'),
    note: w.omitting(w.withDefault(w.nullable(s), null), 'nulls'),
    made: w.withDefault(w.set(n), () => new Set()),
  });
  expectTypeOf<w.Infer<typeof M>>().toEqualTypeOf<{ level: 'low' | 'high'; note: string | null; made: Set<number> }>();
});

it('holds a member rule to the member', () => {
  const User = w.object({ id: n, note: w.optional(s) });
  w.memberRule(User, 'id', (id) => w.named('ID', w.quoted(id)));
  w.memberRule(User, 'note', w.ignored);
  w.createSerializer({ members: [w.memberRule(User, 'id', w.ignored)] });
  // @ts-expect-error: no such member
  w.memberRule(User, 'ID', (id) => id);
  // @ts-expect-error: another type
  w.memberRule(User, 'id', () => s);
});
