import * as w from '@wirefit/core';
import { checkConformance, ConformanceError } from '@wirefit/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { failureOf } from './failure-of.js';

const unescaped: w.Converter<string> = {
  shape: { type: 'string' },
  read: (reader) => reader.readString(),
  write: (writer, value) => (/^[^\\]*$/.test(value) ? writer.writeString(value) : writer.writeRaw(`"${value}"`)),
};

it('shrinks the input, and gives the error of the engine as the cause', () => {
  const texts = fc.string({ minLength: 1 }).map((text) => JSON.stringify(`${text}\\`));
  const error = failureOf(() => checkConformance(unescaped, { texts }));
  expect(error.text).toBe(String.raw`" \\"`);
  expect(error.cause).toBeInstanceOf(w.WireError);
  expect(error.message).toMatchInlineSnapshot(`
    "The check "valid-output" failed: It cannot write a value that it has read.
      input: " \\\\"
      error: The raw text is not exactly one JSON value: expected the closing quote of a string, found the end of the input at its offset 4. Correct the text. It has to be strict JSON."
  `);
});

it('counts given and drawn samples, and refusals', () => {
  const even = w.refine(w.integer(), (n) => n % 2 === 0, 'Expected an even number');
  const report = checkConformance(even, { runs: 10, values: [2], texts: fc.constant('4') });
  expect(report.passed).toBe(21);
  expect(report.refused).toBeGreaterThan(0);
});

it('draws the same samples from the same seed, and others from another', () => {
  const seen = (seed: number) => {
    const values: string[] = [];
    checkConformance(
      w.refine(w.string(), (value) => values.push(value) > 0, ''),
      { runs: 3, seed },
    );
    return values;
  };
  expect(seen(1)).toEqual(seen(1));
  expect(seen(1)).not.toEqual(seen(2));
});

it('leaves out a skipped check, and only that', () => {
  const disowning = {
    ...unescaped,
    write: (writer, value) => writer.writeString(value),
    match: () => 0,
  } satisfies w.Converter<string>;
  expect(checkConformance(disowning, { runs: 5, skip: ['adapters'] }).passed).toBe(5);
  expect(failureOf(() => checkConformance(disowning, { skip: ['shape', 'errors'] })).check).toBe('adapters');
});

it('checks what a factory makes of a model', () => {
  const Name = w.string();
  const serializer = w.createSerializer({ converters: [w.override(Name, () => unescaped)] });
  expect(() => checkConformance(w.array(Name), { serializer })).toThrow(ConformanceError);
});

it('hands over services that are taken when binding and when reading', () => {
  const Prefix = w.token('prefix').of<string>();
  const model: w.Model<string, string, typeof Prefix> = {
    bind(resolver) {
      const prefix = resolver.service(Prefix);
      return {
        shape: { type: 'string' },
        read: (reader) => reader.service(Prefix) + reader.readString(),
        write: (writer, value) => writer.writeString(value.slice(prefix.length)),
      };
    },
  };
  expect(checkConformance(model, { runs: 5, services: [w.provide(Prefix, '>')] }).passed).toBe(5);
  expect(() => checkConformance(model as w.AnyModel)).toThrow(expect.objectContaining({ code: 'missing_service' }));
});

it.each([{ runs: 0 }, { skip: ['round-trip'] }, { text: ['1'] }, { texts: '"a"' }, { values: 1 }])(
  'refuses the options %j, with which it would check less than was meant',
  (options) => {
    expect(() => checkConformance(w.string(), options as never)).toThrow(
      expect.objectContaining({ code: 'invalid_option' }),
    );
  },
);

it.each([w.optional(w.string()), w.string, undefined, { read: () => 1 }])('says what is not a model: %#', (given) => {
  expect(() => checkConformance(given as never)).toThrow(expect.objectContaining({ code: 'invalid_model' }));
});

it.each([{ texts: [{ a: 1 }] }, { rejects: [1] }, { texts: fc.integer() }, { skip: 'shape' }])(
  'refuses an option of the wrong kind: %#',
  (options) => {
    expect(() => checkConformance(w.json(), options as never)).toThrow(
      expect.objectContaining({ code: 'invalid_option' }),
    );
  },
);
