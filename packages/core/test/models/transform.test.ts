import * as w from '@wirefit/core';
import { describe, expect, it } from 'vitest';
import { errorOf, issuesOf, untyped } from '../outcomes.js';

const Link = w.transform(w.string(), { read: (text) => new URL(text), write: (url) => url.href });

describe('transform', () => {
  it('holds another value behind the same wire form', () => {
    const url = w.parse(Link, '"https://example.com/a"');
    expect(url.pathname).toBe('/a');
    expect(w.stringify(Link, url)).toBe('"https://example.com/a"');
  });

  it('has what it writes checked by the inner model', () => {
    const Half = w.transform(w.integer(), { read: (n) => n * 2, write: (n) => n / 2 });
    expect(issuesOf(() => w.stringify(w.array(Half), [2, 3]))).toEqual(['wrong_value [1]']);
  });

  it('is not run on a value that the inner model refused', () => {
    expect(issuesOf(() => w.parse(Link, '1'))).toEqual(['wrong_type']);
  });

  it('fails with a code and a hint of its own, located for it', () => {
    const Checked = w.transform(w.object({ n: w.number() }), {
      read: (_, { fail }) => fail('sold_out', 'None are left', { hint: 'Order fewer.', path: ['n'] }),
      write: () => ({ n: 0 }),
    });
    expect(errorOf(() => w.parse(w.array(Checked), '[\n {"n":1}]'))).toMatchObject({
      code: 'sold_out',
      hint: 'Order fewer.',
      path: [0, 'n'],
      line: 2,
      column: 7,
    });
  });

  it.each(['credit_limit', 'out_of_service'])('does not end the call because its code is %s', (code) => {
    const Refusing = w.transform(w.number(), { read: (_, { fail }) => fail(code, 'No'), write: () => 0 });
    expect(issuesOf(() => w.parse(w.array(Refusing), '[1,2]'))).toEqual([`${code} [0]`, `${code} [1]`]);
  });
});

describe('refine', () => {
  const Even = w.array(w.refine(w.integer(), (n) => n % 2 === 0, 'Expected an even number'));

  it('passes what fits, and refuses the rest both ways with its message', () => {
    expect(w.stringify(Even, w.parse(Even, '[2,4]'))).toBe('[2,4]');
    const issues = [{ code: 'failed_check', message: 'Expected an even number', path: [1] }];
    expect(errorOf(() => w.parse(Even, '[2,3]')).issues).toMatchObject(issues);
    expect(errorOf(() => w.stringify(Even, [2, 3])).issues).toMatchObject(issues);
  });

  it('leaves a value of the wrong type to the inner model, even if the test trips over it', () => {
    const Trimmed = w.refine(w.string(), (text) => text.trim() === text, 'Expected no padding');
    expect(issuesOf(() => w.stringify(Trimmed, untyped(1)))).toEqual(['wrong_type']);
  });
});

describe.each([new TypeError('secret'), new RangeError('secret'), 'secret', undefined])(
  'the exception %o',
  (thrown) => {
    const raise = (): never => {
      throw thrown;
    };
    const Inner = w.object({});
    const Throwing = w.transform(Inner, { read: (): unknown => raise(), write: raise });
    const expectCause = (run: () => unknown, place: object) => {
      const error = errorOf(run);
      expect(error).toMatchObject({ code: 'converter_threw', ...place });
      expect(Object.hasOwn(error, 'cause')).toBe(true);
      expect(error.cause).toBe(thrown);
      expect(error.message).not.toContain('secret');
    };

    it.each<[string, w.Model<any>]>([
      ['a transform', Throwing],
      ['a refinement', w.refine(Inner, raise, 'No')],
      ['a flattened transform', w.object({ f: w.flatten(Throwing) })],
      ['a converter', { bind: () => ({ shape: { type: 'any' }, read: raise, write: raise }) }],
    ])('from %s is the cause of a located error', (_, model) => {
      const Outer = w.object({ list: w.array(model) });
      expectCause(() => w.parse(Outer, '{"list":[\n  {}]}'), { path: ['list', 0], line: 2, column: 3 });
      expectCause(() => w.stringify(Outer, { list: [{ f: {} }] }), { path: ['list', 0] });
    });

    it.each<[string, w.Model<any>]>([
      ['object', w.object({ a: w.number(), b: w.number() })],
      ['record', w.record(w.number())],
      ['json', w.json()],
    ])('from a getter in %s is the cause, and is not blamed on a neighbour', (_, model) => {
      const value = Object.defineProperty({ a: 1 }, 'b', { enumerable: true, get: raise });
      expectCause(() => w.stringify(w.array(model), [value]), { path: expect.toBeOneOf([[0], [0, 'b']]) });
    });

    it("from a grammar's own scalars is the cause", () => {
      expectCause(() => w.parse(w.json(), '[1]', { dialect: { scalars: raise } }), {});
    });
  },
);
