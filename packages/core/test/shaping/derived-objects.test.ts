import * as w from '@wirefit/core';
import { extensionData } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { expectWire, issuesOf, rewritten } from './expectations.js';

const User = w.object({
  id: w.named('ID', w.integer()),
  name: w.length(w.string(), { min: 1 }),
  role: w.withDefault(w.string(), 'guest'),
});

describe('pick and omit', () => {
  it('keep the declared order, names and defaults', () => {
    expectWire(w.pick(User, ['role', 'id']), '{"ID":1,"role":"a"}', { id: 1, role: 'a' });
    expect(w.parse(w.omit(User, ['id']), '{"ID":1,"name":"n"}')).toStrictEqual({ name: 'n', role: 'guest' });
  });

  it('write only their own members of a fuller value, and leave the model alone', () => {
    const user = { id: 1, name: 'n', role: 'a' };
    expect(w.stringify(w.omit(User, ['name', 'role']), user)).toBe('{"ID":1}');
    expectWire(User, '{"ID":1,"name":"n","role":"a"}', user);
  });

  it.each([w.pick, w.omit])('refuse a member that is not there, and a model that is not an object', (select) => {
    expect(() => select(User, ['toString' as never])).toThrow('The model has no member "toString"');
    expect(() => select(w.array(User) as never, [])).toThrow('Expected a model made by object()');
  });
});

describe('partial', () => {
  it('lets any member be missing, and fills in no default', () => {
    expectWire(w.partial(User), '{}', {});
    expectWire(w.partial(User), '{"ID":1}', { id: 1 });
    expectWire(w.partial(w.partial(User)), '{"role":"a"}', { role: 'a' });
  });

  it('still checks what is there, and goes one level deep', () => {
    const read = () => w.parse(w.partial(w.extend(User, { boss: User })), '{"name":"","boss":{"name":"b"}}');
    expect(issuesOf(read)).toEqual(['failed_check at name', 'missing_member at boss.ID']);
  });

  it('does not take a missing member for an omitted null', () => {
    const Patch = w.partial(w.object({ a: w.nullable(w.number()), b: w.nullable(w.number()) }));
    expectWire(Patch, '{"a":null}', { a: null }, w.createSerializer({ omit: 'nulls' }));
  });

  it('makes a flattened object optional as a whole, and leaves a catch-all', () => {
    const Patch = w.partial(w.object({ user: w.flatten(w.pick(User, ['id'])), extra: extensionData() }));
    expectWire(Patch, '{}', { extra: new Map() });
    expect(rewritten(Patch, '{"ID":1,"x":1.0}')).toBe('{"ID":1,"x":1.0}');
  });

  it('still writes a computed member', () => {
    const Line = w.object({ qty: w.number(), twice: w.computed(w.number(), (line: { qty: number }) => line.qty * 2) });
    expect(w.stringify(w.partial(Line), { qty: 1 })).toBe('{"qty":1,"twice":2}');
  });
});
