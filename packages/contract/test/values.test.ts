import { runInNewContext } from 'node:vm';
import {
  describeValue,
  freshly,
  fromBase64,
  getProperty,
  isPlainObject,
  setProperty,
  toBase64,
  type Context,
} from '@wirefit/contract';
import { describe, expect, it } from 'vitest';

describe('describeValue', () => {
  it('names the kind and never the value', () => {
    const values = [
      null,
      undefined,
      NaN,
      7,
      7n,
      'x',
      true,
      [],
      {},
      new Map(),
      new Error('x'),
      new Uint8Array(1),
      () => 1,
    ];
    expect(values.map(describeValue).join(', ')).toBe(
      'null, undefined, NaN, a number, a bigint, a string, a boolean, an array, an object, a Map, an Error, a Uint8Array, a function',
    );
  });
});

describe('isPlainObject', () => {
  it('holds for an object without a class, from any realm', () => {
    expect([{}, Object.create(null), runInNewContext('({})')].map(isPlainObject)).toEqual([true, true, true]);
    expect([null, [], new Map(), new (class {})(), () => 1].filter(isPlainObject)).toEqual([]);
  });
});

describe('properties', () => {
  it.each(['__proto__', 'constructor', 'toString'])('treat %s as data', (key) => {
    const target = {};
    expect(getProperty(target, key)).toBeUndefined();
    setProperty(target, key, { a: 1 });
    expect(getProperty(target, key)).toEqual({ a: 1 });
    expect([Object.keys(target), Object.getPrototypeOf(target) === Object.prototype]).toEqual([[key], true]);
  });

  it('are found on a class', () => {
    expect(getProperty(new Set([1]), 'size')).toBe(1);
  });
});

describe('freshly', () => {
  const context = {} as Context;

  it('copies data at every depth, and shares instances of other classes', () => {
    const make = () => ({ list: [new Date(0)], map: new Map([[1, new Set([[1]])]]), bytes: Uint8Array.of(1) });
    const fresh = freshly(make());
    const first = fresh(context);
    first.list[0]!.setTime(1);
    [...first.map.get(1)!][0]!.push(2);
    first.bytes[0] = 2;
    expect(fresh(context)).toEqual(make());
    const url = new URL('https://example.com');
    expect(freshly({ url })(context).url).toBe(url);
  });

  it('calls a function each time', () => {
    let count = 0;
    const fresh = freshly(() => ++count);
    expect([fresh(context), fresh(context)]).toEqual([1, 2]);
  });
});

describe.each(['base64', 'base64url'] as const)('%s', (alphabet) => {
  it.each([0, 1, 2, 3, 200_000])('agrees with Buffer on %i bytes', (length) => {
    const bytes = Uint8Array.from({ length }, (_, i) => 255 - ((i * 7) % 256));
    const text = Buffer.from(bytes).toString(alphabet);
    expect(toBase64(bytes, alphabet)).toBe(text);
    expect(Buffer.compare(fromBase64(text, alphabet)!, bytes)).toBe(0);
  });

  it('takes line breaks, with or without padding', () => {
    for (const text of ['AQID\r\nBA==', 'AQIDBA'])
      expect(fromBase64(text, alphabet)).toEqual(Uint8Array.of(1, 2, 3, 4));
  });

  it('refuses the other alphabet and stray characters, which Buffer lets through', () => {
    for (const text of [alphabet === 'base64' ? '-_-_' : '+/+/', 'AQ!D', 'A'])
      expect(fromBase64(text, alphabet)).toBeUndefined();
  });
});
