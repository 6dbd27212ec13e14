import * as w from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';
import { describe, expect, it } from 'vitest';
import { errorOf, expectWire, issuesOf } from './expectations.js';

describe('a check', () => {
  it.each<[string, w.Model<any>, unknown[], unknown[]]>([
    ['Expected a number from 1 to 5', w.range(w.number(), { min: 1, max: 5 }), [1, 5], [0.999, 5.001]],
    ['Expected a number of at least 0', w.range(w.integer(), { min: 0 }), [0], [-1]],
    ['Expected a length from 1 to 2', w.length(w.string(), { min: 1, max: 2 }), ['a', '😀😀'], ['', 'abc']],
    ['Expected a length of at most 0', w.length(w.array(w.number()), { max: 0 }), [[]], [[1]]],
    ['Expected a string that matches /b/', w.pattern(w.string(), /b/g), ['ab', 'ab', 'b'], ['a']],
    ['Expected an even number', w.refine(w.integer(), (n) => n % 2 === 0, 'Expected an even number'), [2], [1]],
  ])('says "%s" in both directions', (message, model, good, bad) => {
    for (const value of good) expectWire(model, JSON.stringify(value), value);
    const holder = w.object({ v: model });
    const issue = { code: 'failed_check', message, path: ['v'] };
    for (const v of bad) {
      expect(errorOf(() => w.parse(holder, JSON.stringify({ v }))).issues).toMatchObject([{ ...issue, column: 6 }]);
      expect(errorOf(() => w.stringify(holder, { v })).issues).toMatchObject([issue]);
    }
  });

  it('compares bigints exactly, and counts a set', () => {
    const id = w.range(w.int64(), { max: 9007199254740992n });
    expectWire(id, '9007199254740992', 9007199254740992n);
    expect(errorOf(() => w.parse(id, '9007199254740993')).code).toBe('failed_check');
    expect(errorOf(() => w.stringify(w.length(w.set(w.number()), { min: 1 }), new Set())).code).toBe('failed_check');
  });

  it('refuses a misspelled bound, which would check nothing', () => {
    expect(() => w.shapeOf(w.range(w.number(), { min: 1, maximum: 2 } as never))).toThrow(/maximum/);
  });

  it('leaves a value of the wrong type to its model', () => {
    const model = w.object({ a: w.length(w.string(), { min: 1 }), b: w.range(w.number(), { min: 1 }) });
    const issues = ['wrong_type at a', 'wrong_type at b'];
    expect(issuesOf(() => w.parse(model, '{"a":null,"b":"0"}'))).toEqual(issues);
    expect(issuesOf(() => w.stringify(model, { a: null, b: '0' } as never))).toEqual(issues);
  });
});

describe('the shape', () => {
  const checksOf = (model: w.AnyModel) => w.shapeOf(model).checks;
  const anything = () => true;

  it('shows each check under the name that JSON Schema has for it', () => {
    expect(checksOf(w.range(w.number(), { min: 0, max: 1 }))).toStrictEqual({ minimum: 0, maximum: 1 });
    expect(checksOf(w.length(w.string(), { min: 1 }))).toStrictEqual({ minLength: 1 });
    expect(checksOf(w.length(w.set(w.string()), { max: 3 }))).toStrictEqual({ uniqueItems: true, maxItems: 3 });
    expect(checksOf(w.pattern(w.pattern(w.string(), /a/), /b/i))).toStrictEqual({ patterns: [/a/, /b/i] });
    expect(checksOf(w.bytes())).toStrictEqual({ format: 'base64' });
  });

  it('keeps the tighter of two bounds', () => {
    const twice = w.range(w.range(w.number(), { min: 1, max: 9 }), { min: 0, max: 5 });
    expect(checksOf(twice)).toStrictEqual({ minimum: 1, maximum: 5 });
    expect(checksOf(w.range(w.int64(), { min: 0 }))).toMatchObject({ minimum: 0, maximum: 2n ** 63n - 1n });
  });

  it('has no infinite bound, which JSON could not hold', () => {
    expect(checksOf(w.range(w.number(), { min: 0, max: Infinity }))).toStrictEqual({ minimum: 0 });
  });

  it('shows a check on either side of refine', () => {
    const expected = { minLength: 1, opaque: true };
    expect(checksOf(w.refine(w.length(w.string(), { min: 1 }), anything, ''))).toStrictEqual(expected);
    expect(checksOf(w.length(w.refine(w.string(), anything, ''), { min: 1 }))).toStrictEqual(expected);
  });

  it('does not claim for the wire what holds for a transformed value', () => {
    const cents = w.transform(w.number(), { read: (n) => n * 100, write: (n) => n / 100 });
    expect(checksOf(w.range(cents, { min: 100 }))).toStrictEqual({ opaque: true, converted: true });
  });

  it('does not bound the length of a lone string by a count of items', () => {
    expect(checksOf(w.length(w.oneOrMany(w.string()), { max: 2 }))).toStrictEqual({ maxItems: 2 });
  });

  it('puts a check on what is inside a string', () => {
    expect(w.shapeOf(w.range(w.quoted(w.number()), { min: 1 }))).toMatchObject({ content: { checks: { minimum: 1 } } });
    const inner = w.length(embedded(w.array(w.number())), { min: 1 });
    expect(w.shapeOf(inner)).toMatchObject({ content: { checks: { minItems: 1 } } });
  });

  it("has the serializer's names, and says which members reading needs", () => {
    const model = w.object({
      userName: w.brand(w.length(w.string(), { max: 8 }), 'Name'),
      age: w.optional(w.integer()),
      home: w.flatten(w.object({ zipCode: w.withDefault(w.string(), '') })),
    });
    expect(w.shapeOf(model, { serializer: w.createSerializer({ naming: w.snakeCase }) })).toMatchObject({
      type: 'object',
      members: [
        { name: 'user_name', required: true, shape: { type: 'string', checks: { maxLength: 8 } } },
        { name: 'age', required: false },
        { name: 'zip_code', keys: ['home', 'zipCode'], required: false },
      ],
    });
  });
});
