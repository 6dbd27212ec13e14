import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from './outcomes.js';

const Item = w.object({ itemId: w.number() });

const BAD_CALL_OPTIONS = [
  [{ dialekt: 'lenient' }, 'dialekt'],
  [{ dialect: 'loose' }, 'dialect'],
  [{ dialect: null }, 'dialect'],
  [{ dialect: { coments: true } }, 'coments'],
  [{ dialect: { scalars: 1 } }, 'scalars'],
  [{ indent: -1 }, 'indent'],
  [{ indent: 1.5 }, 'indent'],
  [{ indent: '--' }, 'indent'],
  [{ newline: 'crlf' }, 'newline'],
  [{ escape: 'html' }, 'escape'],
  [{ escape: { slashes: true } }, 'slashes'],
  [{ escape: { unicode: '<' } }, 'unicode'],
  [{ limits: 5 }, 'limits'],
  [{ limits: null }, 'limits'],
  [{ limits: { size: 1 } }, 'size'],
  [{ limits: { depth: -1 } }, 'depth'],
  [{ limits: { depth: NaN } }, 'depth'],
  [{ limits: { depth: '9' } }, 'depth'],
  [{ services: { zone: 'UTC' } }, 'services'],
  [{ services: [w.token('zone').of<string>()] }, 'services'],
] as const;

const BAD_SETTINGS = [
  [{ naming: 'snake_case' }, 'naming'],
  [{ unknownMembers: 'keep' }, 'unknownMembers'],
  [{ duplicates: 'first' }, 'duplicates'],
  [{ converters: [{}] }, 'converters'],
  [{ converters: () => undefined }, 'converters'],
  [{ members: {} }, 'members'],
] as const;

function expectRefusal(run: () => unknown, name: string) {
  const { code, issues } = errorOf(run);
  expect([code, issues[0]!.message]).toEqual(['invalid_option', expect.stringContaining(`${name}"`)]);
}

describe('a bad option', () => {
  it.each(BAD_CALL_OPTIONS)('%j is refused by name, wherever it is given', (options, name) => {
    expectRefusal(() => w.parse(Item, '{"itemId":1}', untyped(options)), name);
    expectRefusal(() => w.stringify(Item, { itemId: 1 }, untyped(options)), name);
    expectRefusal(() => w.createSerializer(untyped(options)), name);
  });

  it.each(BAD_SETTINGS)('%j is refused by name, by a serializer and by a scope', (settings, name) => {
    expectRefusal(() => w.createSerializer(untyped(settings)), name);
    expectRefusal(() => w.createSerializer().with(untyped(settings)), name);
    expectRefusal(() => w.parse(w.scoped(Item, untyped(settings)), '{}'), name);
  });

  it('is one that would have no effect where it is', () => {
    expectRefusal(() => w.parse(Item, '{}', untyped({ naming: w.snakeCase })), 'naming');
    expectRefusal(() => w.parse(w.scoped(Item, untyped({ dialect: 'lenient' })), '{}'), 'dialect');
  });

  it.each([{}, null])('is a serializer of %j', (serializer) => {
    expectRefusal(() => w.parse(Item, '{}', untyped({ serializer })), 'serializer');
  });

  it.each([null, 2, 'lenient'])('is %j in the place of the options', (options) => {
    expect(issuesOf(() => w.parse(Item, '{"itemId":1}', untyped(options)))).toEqual(['invalid_option']);
    expect(issuesOf(() => w.createSerializer(untyped(options)))).toEqual(['invalid_option']);
  });

  it('is not one that is undefined', () => {
    const options = {
      dialect: undefined,
      indent: undefined,
      limits: undefined,
      escape: undefined,
      services: undefined,
      serializer: undefined,
    };
    expect(w.stringify(Item, w.parse(Item, '{"itemId":1}', options), options)).toBe('{"itemId":1}');
  });
});

describe('a serializer', () => {
  const serializer = w.createSerializer({ naming: w.snakeCase });
  const text = '{"item_id":1}';

  it('has the four functions as methods, which need no receiver', () => {
    const { parse, safeParse, stringify, toBytes } = serializer;
    expect(parse(Item, text)).toEqual({ itemId: 1 });
    expect(safeParse(Item, text)).toEqual({ ok: true, value: { itemId: 1 } });
    expect(stringify(Item, { itemId: 1 })).toBe(text);
    expect(toBytes(Item, { itemId: 1 })).toEqual(new TextEncoder().encode(text));
  });

  it('can be given to each function as an option', () => {
    expect(w.parse(Item, text, { serializer })).toEqual({ itemId: 1 });
    expect(w.safeParse(Item, text, { serializer }).ok).toBe(true);
    expect(w.stringify(Item, { itemId: 1 }, { serializer })).toBe(text);
    expect(w.toBytes(Item, { itemId: 1 }, { serializer })).toEqual(new TextEncoder().encode(text));
    expect(w.shapeOf(Item, { serializer })).toMatchObject({
      type: 'object',
      members: [{ name: 'item_id', required: true }],
    });
  });

  it('passes its settings on to a derived one, and affects no other', () => {
    const derived = serializer.with({ indent: 1 }).with({ unknownMembers: 'error' });
    expect(derived.stringify(Item, { itemId: 1 })).toBe('{\n "item_id": 1\n}');
    expect(issuesOf(() => derived.parse(Item, '{"item_id":1,"x":2}'))).toEqual(['unknown_member x']);
    expect(serializer.stringify(Item, { itemId: 1 })).toBe(text);
    expect(w.stringify(Item, { itemId: 1 })).toBe('{"itemId":1}');
  });
});
