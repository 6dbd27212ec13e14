import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { describe, expect, it } from 'vitest';
import { expectWire, issuesOf } from './expectations.js';

const User = w.object({ id: w.integer(), name: w.string() });
const user = { id: 1, name: 'a' };
const Card = w.object({ by: w.literal('card'), last4: w.string() });
const Cash = w.object({ by: w.literal('cash') });

describe('flatten', () => {
  it('lifts members to where the member is declared', () => {
    const Reply = w.object({ first: w.boolean(), data: w.flatten(User), last: w.boolean() });
    expectWire(Reply, '{"first":true,"id":1,"name":"a","last":false}', { first: true, data: user, last: false });
    expect(w.parse(Reply, '{"name":"a","last":false,"first":true,"id":1}').data).toEqual(user);
  });

  it('nests', () => {
    const Deep = w.object({ a: w.flatten(w.object({ b: w.flatten(User), n: w.number() })) });
    expectWire(Deep, '{"id":1,"name":"a","n":2}', { a: { b: user, n: 2 } });
  });

  it.each([
    ['optional(flatten(m))', w.optional(w.flatten(User))],
    ['flatten(optional(m))', w.flatten(w.optional(User))],
  ])('%s is all there or not at all', (_, data) => {
    const Reply = w.object({ ok: w.boolean(), data });
    expectWire(Reply, '{"ok":true}', { ok: true });
    expectWire(Reply, '{"ok":true,"id":1,"name":"a"}', { ok: true, data: user });
    expect(issuesOf(() => w.parse(Reply, '{"ok":true,"id":1}'))).toEqual(['missing_member at name']);
  });

  it.each([
    ['tagged', tagged('by', [Card, Cash])],
    ['byShape', byShape([Card, Cash])],
  ])('takes a %s union, also as optional', (_, Payment) => {
    const Sale = w.object({ total: w.number(), paid: w.optional(w.flatten(Payment)) });
    expectWire(Sale, '{"total":1,"by":"card","last4":"0042"}', { total: 1, paid: { by: 'card', last4: '0042' } });
    expectWire(Sale, '{"total":1,"by":"cash"}', { total: 1, paid: { by: 'cash' } });
    expectWire(Sale, '{"total":1}', { total: 1 });
  });

  it('gives a record or a map what is left over', () => {
    const Scores = w.object({ id: w.integer(), rest: w.flatten(w.record(w.number())) });
    expectWire(Scores, '{"id":1,"a":2}', { id: 1, rest: { a: 2 } });
    expect(issuesOf(() => w.stringify(Scores, { id: 1, rest: { id: 2 } }))).toEqual(['duplicate_member at id']);
    const ByYear = w.object({ id: w.integer(), years: w.flatten(w.map(w.integer(), w.number())) });
    expect([...w.parse(ByYear, '{"2031":1,"id":1,"2030":2}').years.keys()]).toEqual([2031, 2030]);
    expectWire(ByYear, '{"id":1,"2031":1}', { id: 1, years: new Map([[2031, 1]]) });
  });

  it('checks for unknown members once, at the owner', () => {
    const Reply = w.object({ ok: w.boolean(), data: w.flatten(User) });
    const strict = w.createSerializer({ unknownMembers: 'error' });
    expectWire(Reply, '{"ok":true,"id":1,"name":"a"}', { ok: true, data: user }, strict);
    expect(issuesOf(() => strict.parse(Reply, '{"ok":true,"id":1,"name":"a","x":1}'))).toEqual(['unknown_member at x']);
  });

  it('keeps the naming and the letter-case rule of a scoped model', () => {
    const Reply = w.object({ ok: w.boolean(), data: w.flatten(w.scoped(User, { naming: w.pascalCase })) });
    expectWire(Reply, '{"ok":true,"Id":1,"Name":"a"}', { ok: true, data: user });
    const Loose = w.object({ ok: w.boolean(), data: w.flatten(w.scoped(User, { ignoreCase: true })) });
    expect(w.parse(Loose, '{"ok":true,"ID":1,"NAME":"a"}').data).toEqual(user);
    expect(issuesOf(() => w.parse(Loose, '{"OK":true,"id":1,"name":"a"}'))).toEqual(['missing_member at ok']);
  });

  it('runs the checks of the flattened model', () => {
    const Reply = w.object({ data: w.flatten(w.refine(User, ({ id }) => id > 0, 'Expected a saved user')) });
    expect(issuesOf(() => w.parse(Reply, '{"id":0,"name":"a"}'))).toEqual(['failed_check at the root']);
    expect(issuesOf(() => w.stringify(Reply, { data: { id: 0, name: 'a' } }))).toEqual(['failed_check at the root']);
  });

  it('reports wire paths, in which the member has no name', () => {
    const Reply = w.object({ data: w.flatten(User) });
    expect(issuesOf(() => w.parse(Reply, '{"id":"1"}'))).toEqual(['wrong_type at id', 'missing_member at name']);
    expect(issuesOf(() => w.stringify(Reply, { data: { id: 0.5, name: 'a' } }))).toEqual(['wrong_value at id']);
  });

  it('names the property when the flattened object is missing on write', () => {
    expect(() => w.stringify(w.object({ data: w.flatten(User) }), {} as never)).toThrow(/\bdata\b/);
  });
});
