import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { rawMembers } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { errorOf, refusal } from './expectations.js';

const n = w.number();
const Id = w.object({ id: n });
const Cat = w.object({ type: w.literal('cat'), lives: n });

describe('a contradictory model fails when it is bound, and names both sides', () => {
  it.each<[string, w.AnyModel]>([
    ['Both id and key claim the wire name "id"', w.object({ id: n, key: w.named('id', n) })],
    ['Both id and key claim the wire name "id"', w.object({ id: n, key: w.aliased(['id'], n) })],
    ['Both id and key claim the wire name "id"', w.object({ id: w.ignored(n), key: w.named('id', n) })],
    ['Both id and user.id claim the wire name "id"', w.object({ id: n, user: w.flatten(Id) })],
    ['Both a.id and b.id claim the wire name "id"', w.object({ a: w.flatten(Id), b: w.optional(w.flatten(Id)) })],
    ['Both type and pet.type claim the wire name "type"', w.object({ type: n, pet: w.flatten(tagged('type', [Cat])) })],
    ['Both a and b take the members that are left over', w.object({ a: extensionData(), b: rawMembers() })],
    ['Both a and b take the members that are left over', w.object({ a: extensionData(), b: w.flatten(w.record(n)) })],
    ['The flattened member list is not an object on the wire', w.object({ list: w.flatten(w.array(n)) })],
    ['The flattened member list is not an object on the wire', w.object({ list: w.flatten(w.optional(w.row(Id))) })],
    ['The flattened member text is not an object on the wire', w.object({ text: w.flatten(embedded(Id)) })],
    ['A row has the catch-all extra', w.row(w.extend(Id, { extra: extensionData() }))],
    ['A row has the catch-all of a record', w.row(w.record(n))],
    ['In a row, the member a is optional, before the required b', w.row(w.object({ a: w.optional(n), b: n }))],
    ['In a row, the member a is never written', w.row(w.object({ a: w.readOnly(n) }))],
    ['The model of a row is not an object on the wire', w.row(w.array(n))],
    ['No value is within min 2 and max 1', w.range(n, { min: 2, max: 1 })],
    ['No value is within min 2 and max 1', w.length(w.string(), { min: 2, max: 1 })],
    ["A map's key is not a string, a number or a boolean on the wire", w.map(Id, n)],
    ['A lone item that is an array would be read back as the list', w.oneOrMany(w.array(n), { writeLone: true })],
  ])('%s (%#)', (message, model) => {
    expect(refusal(model)).toBe(message);
  });

  it('where the naming policy or a member rule makes the clash', () => {
    const snake = w.createSerializer({ naming: w.snakeCase });
    expect(refusal(w.object({ userId: n, userID: n }), snake)).toBe(
      'Both userId and userID claim the wire name "user_id"',
    );
    const Pair = w.object({ a: n, b: n });
    const ruled = w.createSerializer({ members: [w.memberRule(Pair, 'b', (b) => w.named('a', b))] });
    expect(refusal(Pair, ruled)).toBe('Both a and b claim the wire name "a"');
  });

  it.each([w.literal('cat'), w.literal('lion', { aliases: ['cat'] })])('where two variants have one tag', (type) => {
    expect(refusal(tagged('type', [Cat, w.object({ type, mane: n })]))).toMatch(/lives.*mane.*"cat"/);
  });

  it('where a row has a union in it', () => {
    expect(refusal(w.row(w.object({ pet: w.flatten(tagged('type', [Cat])) })))).toMatch(/row.*\bpet\b/);
  });

  it.each<[string, unknown, RegExp]>([
    ['optional of a default', w.optional(w.withDefault(n, 1) as never), /"m" is both optional\(\) and withDefault\(\)/],
    ['a default of optional', w.withDefault(w.optional(n) as never, 1 as never), /"m" is both optional\(\) and withD/],
    ['named of flatten', w.named('x', w.flatten(Id) as never), /"m" is both named\(\) and spread/],
    ['flatten of named', w.flatten(w.named('x', Id)), /"m" is both flattened and declared with a name/],
    ['omitWhen of a required member', w.omitWhen(n as never, () => true), /"m" is both required and omitWhen\(\)/],
  ])('where JavaScript gets past the types: %s', (_, m, message) => {
    expect(refusal(w.object({ m: m as w.Entry }))).toMatch(message);
  });

  it('where a model is flattened into itself', () => {
    const Loop: w.AnyModel = w.object({ again: w.flatten(w.lazy(() => Loop)) });
    expect(refusal(Loop)).toMatch(/contains itself/);
    const Chain: w.AnyModel = w.object({ id: n, again: w.optional(w.flatten(w.lazy(() => Chain))) });
    expect(refusal(Chain)).toMatch(/contains itself/);
  });

  it('where a wrapper could not read what it writes', () => {
    expect(refusal(w.quoted(w.string() as never))).toMatch(/quoted/);
    expect(refusal(w.quoted(Id as never))).toMatch(/quoted/);
    expect(refusal(w.orEmptyArray(w.array(n)))).toMatch(/orEmptyArray/);
  });

  it('before any input is looked at, however deep it is, and each time', () => {
    const model = w.object({ rare: w.optional(w.array(w.lazy(() => w.object({ id: n, user: w.flatten(Id) })))) });
    expect(errorOf(() => w.parse(model, '{}')).code).toBe('invalid_model');
    expect(errorOf(() => w.stringify(model, {})).code).toBe('invalid_model');
  });
});
