import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { errorOf } from '../../../../tests/support/outcome.js';
import { serializerOn } from '../../../../tools/testing/routes.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** What `run` gives, and the containers that it handed to the real `JSON.stringify`. */
function watched<R>(run: () => R) {
  const spy = vi.spyOn(JSON, 'stringify');
  const result = run();
  const handed = spy.mock.calls.map(([value]) => value as unknown).filter((value) => typeof value === 'object');
  spy.mockRestore();
  return { result, handed };
}

const native = () => serializerOn('native');
const Line = w.object({ sku: w.string(), note: w.optional(w.string()), price: w.nullable(w.number()) });

test('a plain model is written by one native call, as a copy with the declared members in their order', () => {
  const Order = w.object({ orderId: w.int64(), at: w.isoDate(), lines: w.array(Line), more: w.record(w.json()) });
  const order = {
    more: { a: [null] },
    lines: [{ price: 2.5, sku: '\ud800', secret: 1 }],
    at: new Date(0),
    orderId: 7n,
  };
  const { result, handed } = watched(() => serializerOn('native', { naming: w.snakeCase }).stringify(Order, order));
  expect(result).toBe(
    '{"order_id":7,"at":"1970-01-01T00:00:00.000Z","lines":[{"sku":"\\ud800","price":2.5}],"more":{"a":[null]}}',
  );
  expect(handed).toHaveLength(1);
});

test('a plain part of another model is written natively, also inside a string and into bytes', () => {
  const model = w.object({ total: w.decimal(), line: embedded(Line) });
  const value = { total: new w.Decimal('2.50'), line: { sku: 'é'.repeat(5000), price: null } };
  const { result, handed } = watched(() => native().toBytes(model, value));
  expect(new TextDecoder().decode(result)).toBe(
    `{"total":2.50,"line":"{\\"sku\\":\\"${'é'.repeat(5000)}\\",\\"price\\":null}"}`,
  );
  expect(handed).toEqual([value.line]);
});

describe('where JSON.stringify would differ', () => {
  test.for<[string, w.Model<unknown, any>, unknown, string]>([
    ['negative zero', w.array(w.number()), [-0], '[-0]'],
    ['negative zero among listed values', w.array(w.literal(0)), [-0], '[-0]'],
    ['a large bigint', w.array(w.int64()), [9007199254740993n], '[9007199254740993]'],
    [
      'an integer-like name',
      w.object({ b: w.integer(), a: w.named('1', w.integer()) }),
      { b: 1, a: 2 },
      '{"b":1,"1":2}',
    ],
    ['the name __proto__', w.record(w.integer()), JSON.parse('{"__proto__":1}'), '{"__proto__":1}'],
    ["an object's toJSON", w.object({ a: w.integer() }), { a: 1, toJSON: () => 0 }, '{"a":1}'],
    ["an array's toJSON", w.array(w.integer()), Object.assign([1], { toJSON: () => 0 }), '[1]'],
    ['exact values in json()', w.array(w.json()), [1n, new w.Decimal('1.0'), new w.RawJson('[ ]')], '[1,1.0,[ ]]'],
  ])("the model's text holds for %s", ([, model, value, text]) => {
    expect(native().stringify(model, value)).toBe(text);
  });

  test('a toJSON that all arrays have is not called', () => {
    const { stringify } = native();
    Reflect.set(Array.prototype, 'toJSON', () => 'replaced');
    try {
      expect(stringify(w.array(w.integer()), [1])).toBe('[1]');
    } finally {
      Reflect.deleteProperty(Array.prototype, 'toJSON');
    }
  });

  test('what is written is what was checked, though a getter changes its mind', () => {
    const answers: unknown[] = ['checked', 5];
    const fickle = Object.defineProperty({ a: '' }, 'a', { get: () => answers.shift(), enumerable: true });
    expect(native().stringify(w.object({ a: w.string() }), fickle)).toBe('{"a":"checked"}');
  });
});

describe('limits', () => {
  const Tree: w.Model<any> = w.array(w.lazy(() => Tree));

  test('the output limit counts bytes', () => {
    const write = (output: number) => native().stringify(w.array(w.string()), ['€€'], { limits: { output } });
    expect(write(10)).toBe('["€€"]');
    expect(errorOf(() => write(9)).code).toBe('output_limit');
  });

  test('a value that is small in memory and vast as text is refused before it is copied', () => {
    let shared: unknown[] = [];
    for (let level = 0; level < 30; level++) shared = [shared, shared, shared, shared];
    expect(errorOf(() => native().stringify(Tree, shared, { limits: { output: 10_000 } })).code).toBe('output_limit');
  });

  test('depth and cycles are errors as ever', () => {
    expect(native().stringify(Tree, [[]], { limits: { depth: 2 } })).toBe('[[]]');
    expect(errorOf(() => native().stringify(Tree, [[[]]], { limits: { depth: 2 } })).code).toBe('depth_limit');
    const cycle: unknown[] = [];
    cycle.push(cycle);
    expect(errorOf(() => native().stringify(Tree, cycle)).issues).toMatchObject([{ code: 'cycle', path: [0] }]);
  });
});

describe('left to choose', () => {
  const Numbers = w.array(w.number());

  /** A serializer on an engine that has, or lacks, the method by which a fast `JSON.stringify` is known. */
  function choosing(isModern: boolean) {
    vi.stubGlobal('Uint8Array', new Proxy(Uint8Array, { has: () => isModern }));
    const serializer = w.createSerializer({ codegen: 'always' });
    Reflect.get(serializer, '~engine').speedUps.native = 'auto';
    serializer.stringify(Numbers, []);
    return serializer;
  }

  test.for([true, false])('it goes by the engine (modern: %s)', (isModern) => {
    const { stringify } = choosing(isModern);
    expect(watched(() => stringify(Numbers, [1.5]))).toEqual({ result: '[1.5]', handed: isModern ? [[1.5]] : [] });
  });

  test('it rests while the data does not suit it, and comes back', () => {
    const { stringify } = choosing(true);
    for (let i = 0; i < 20; i++) expect(stringify(Numbers, [-0])).toBe('[-0]');
    expect(watched(() => stringify(Numbers, [1])).handed).toEqual([]);
    expect(watched(() => Array.from({ length: 50 }, () => stringify(Numbers, [1]))).handed).toContainEqual([1]);
  });
});

test('a large document reads the same where its first strings are made whole', () => {
  vi.stubGlobal('Uint8Array', new Proxy(Uint8Array, { has: () => true }));
  const strings = Array.from({ length: 1000 }, (_, i) => `a string that is long enough, é€ ${i}`);
  const parse = vi.spyOn(JSON, 'parse');
  expect(w.parse(w.array(w.string()), JSON.stringify(strings))).toEqual(strings);
  // They come too thick for that to pay, so it soon stops.
  expect(parse).toHaveBeenCalledTimes(9);
});

test('a part that is nothing but itself does not exhaust the stack while its copier is made', () => {
  const Self: w.Model<any> = w.nullable(w.lazy(() => Self));
  expect(native().stringify(w.array(Self), [null])).toBe('[null]');
  expect(() => native().stringify(w.array(Self), [1])).toThrow(w.WireError);
});

test('a recursive model is written by one native call', () => {
  const Tree: w.Model<any> = w.object({ kids: w.array(w.lazy(() => Tree)) });
  const tree = { kids: [{ kids: [{ kids: [] }] }] };
  expect(watched(() => native().stringify(Tree, tree))).toEqual({
    result: '{"kids":[{"kids":[{"kids":[]}]}]}',
    handed: [tree],
  });
});
