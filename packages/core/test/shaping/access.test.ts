import * as w from '@wirefit/core';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf, rewritten } from './expectations.js';

describe('members that go one way', () => {
  const Account = w.object({
    password: w.readOnly(w.string()),
    stamp: w.writeOnly(w.integer()),
    cache: w.ignored(w.withDefault(w.array(w.string()), [])),
  });

  it('are read, written or neither', () => {
    expect(w.parse(Account, '{"password":"p","stamp":"any","cache":7}')).toStrictEqual({ password: 'p', cache: [] });
    expect(w.stringify(Account, { password: 'p', stamp: 1, cache: ['c'] })).toBe('{"stamp":1}');
  });

  it('can be read from what was written, even where unknown members are an error', () => {
    const strict = w.createSerializer({ unknownMembers: 'error' });
    expect(strict.parse(Account, strict.stringify(Account, { stamp: 1 }))).toStrictEqual({ cache: [] });
  });

  it('are still checked to be JSON', () => {
    expect(errorOf(() => w.parse(Account, '{"cache":[1,]}')).code).toBe('invalid_json');
  });

  it('do not slip out through a catch-all', () => {
    const hidden = w.object({ password: w.readOnly(w.string()), note: w.ignored(w.string()) });
    const text = '{"password":"p","note":"n","x":1}';
    expect(rewritten(w.extend(hidden, { extra: extensionData() }), text)).toBe('{"x":1}');
    expect(rewritten(hidden, text, w.createSerializer({ unknownMembers: keepUnknown }))).toBe('{"x":1}');
  });

  it('never run the getter of a member that is not written', () => {
    const value = {
      stamp: 1,
      get password(): string {
        throw new Error('not loaded');
      },
    };
    expect(w.stringify(Account, value)).toBe('{"stamp":1}');
  });

  it('write a getter that has no setter', () => {
    class Square {
      side = 0;
      get area() {
        return this.side ** 2;
      }
    }
    const model = w.instance(Square, w.object({ side: w.number(), area: w.writeOnly(w.number()) }));
    expect(rewritten(model, '{"side":3,"area":0}')).toBe('{"side":3,"area":9}');
  });
});

describe('computed', () => {
  const total = w.computed(w.integer(), (line: { qty: number }) => 12 / line.qty);
  const Line = w.object({ qty: w.number(), each: w.named('per_item', total) });

  it('is worked out on write and passed over on read', () => {
    expectWire(Line, '{"qty":3,"per_item":4}', { qty: 3 });
    expect(w.parse(Line, '{"qty":3}')).toStrictEqual({ qty: 3 });
  });

  it('is held to its model', () => {
    expect(issuesOf(() => w.stringify(Line, { qty: 5 }))).toEqual(['wrong_value at per_item']);
  });

  it('reports what the function throws at that member', () => {
    const cause = new Error('no');
    const broken = w.computed(w.number(), () => {
      throw cause;
    });
    const write = () => w.stringify(w.array(w.object({ broken })), [{}]);
    expect(errorOf(write)).toMatchObject({ code: 'converter_threw', path: [0, 'broken'], cause });
  });
});

describe('constant', () => {
  const Versioned = w.object({ v: w.constant(2, { aliases: ['2'] }) });

  it('is supplied on write and demanded on read', () => {
    expect(w.stringify(Versioned, {})).toBe('{"v":2}');
    expect(w.parse(Versioned, '{"v":"2"}')).toStrictEqual({ v: 2 });
    expect(issuesOf(() => w.parse(Versioned, '{}'))).toEqual(['missing_member at v']);
    expect(issuesOf(() => w.parse(Versioned, '{"v":3}'))).toEqual(['wrong_value at v']);
  });
});

describe('masked', () => {
  const card = w.masked(w.string(), (digits) => digits.slice(-2).padStart(digits.length, '*'));

  it('changes only what is written', () => {
    expect(w.parse(card, '"1234"')).toBe('1234');
    expect(w.stringify(w.object({ cards: w.array(card) }), { cards: ['1234'] })).toBe('{"cards":["**34"]}');
  });

  it('lets a check around it see the real value', () => {
    const checked = w.pattern(card, /^\d+$/);
    expect(w.stringify(checked, '1234')).toBe('"**34"');
    expect(issuesOf(() => w.stringify(checked, 'abcd'))).toEqual(['failed_check at the root']);
  });
});

describe('memberRule', () => {
  const User = w.object({ id: w.integer(), email: w.string() });
  const user = { id: 1, email: 'a@b' };
  const forLogs = w.createSerializer({
    members: [
      w.memberRule(User, 'id', (id) => w.named('ID', id)),
      w.memberRule(User, 'email', (email) => w.masked(email, () => '***')),
    ],
  });

  it('changes one wire alone', () => {
    expect(forLogs.stringify(User, user)).toBe('{"ID":1,"email":"***"}');
    expect(forLogs.parse(User, '{"ID":1,"email":"a@b"}')).toEqual(user);
    expectWire(User, '{"id":1,"email":"a@b"}', user);
  });

  it('holds for the models made from its own, and for no other', () => {
    expect(forLogs.stringify(w.extend(User, { n: w.number() }), { ...user, n: 2 })).toBe(
      '{"ID":1,"email":"***","n":2}',
    );
    expect(forLogs.stringify(w.pick(User, ['email']), user)).toBe('{"email":"***"}');
    expect(forLogs.stringify(w.object(User.fields), user)).toBe('{"id":1,"email":"a@b"}');
  });

  it('holds for a partial model, whose members stay optional', () => {
    expect(forLogs.stringify(w.partial(User), { email: 'a@b' })).toBe('{"email":"***"}');
    const replaced = w.createSerializer({ members: [w.memberRule(User, 'id', () => w.quoted(w.integer()))] });
    expectWire(w.partial(User), '{}', {}, replaced);
  });

  it('hides a member, also in a derived serializer and in a scope', () => {
    const members = [w.memberRule(User, 'email', w.ignored)];
    expect(forLogs.with({ members }).stringify(User, user)).toBe('{"ID":1}');
    expect(w.stringify(w.scoped(User, { members }), user)).toBe('{"id":1}');
  });

  it('refuses a member that the model lacks', () => {
    expect(() => w.memberRule(User, 'mail' as never, (member) => member)).toThrow('The model has no member "mail"');
  });
});
