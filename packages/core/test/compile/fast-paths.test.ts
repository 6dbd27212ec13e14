import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

// The low bytes of these are a quote, a backslash, a zero, a line break and a bracket.
const awkward = fc.string({
  unit: fc.constantFrom('a', 'é', 'ÿ', '\u0122', '\u015c', '\u0100', '\u010a', '\u015d', '😀', '\ud800', '"', '\n'),
});

test.each([true, false])('long text that is not ASCII reads the same, with Buffer %s', (hasBuffer) => {
  const samples = fc.sample(fc.array(awkward, { minLength: 1500, maxLength: 1500 }), 5);
  if (!hasBuffer) vi.stubGlobal('Buffer', undefined);
  const results = samples.map((strings) => w.parse(w.array(w.string()), JSON.stringify(strings)));
  const stray = w.safeParse(w.json(), `[${'1,'.repeat(5000)}1\u015d`);
  vi.unstubAllGlobals();
  expect(results).toEqual(samples);
  expect(stray).toMatchObject({ error: { code: 'invalid_json', column: 10_003 } });
});

test('embedded text reads and writes the same at any length and with any escape', () => {
  const model = embedded(w.array(w.string()));
  const property = fc.property(
    fc.integer({ min: 4070, max: 4100 }),
    fc.oneof(awkward, fc.string()),
    fc.boolean(),
    (length, tail, long) => {
      const value = ['x'.repeat(long ? length : 1), tail];
      const text = JSON.stringify(JSON.stringify(value));
      expect(w.parse(model, text)).toEqual(value);
      expect(w.stringify(model, value)).toBe(text);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test('a late tag is not taken from a nested object, a string or the next item', () => {
  const variant = (type: string) =>
    w.object({ type: w.literal(type), inner: w.optional(w.object({ type: w.string() })) });
  const cases: [string, unknown][] = [
    ['[{"inner":{"type":"a"},"type":"b"}]', { value: [{ type: 'b' }] }],
    ['[{"x":"\\"type\\":\\"a\\"","subtype":"a","type":"b"}]', { value: [{ type: 'b' }] }],
    [
      '[{"x":1},{"type":"a"}]',
      { error: { code: 'missing_member', path: [0, 'type'], hint: 'It is one of "a", "b".' } },
    ],
    ['[{"x":1,"type":"a","type":"b"}]', { value: [{ type: 'b' }] }],
  ];
  for (const [text, result] of cases) {
    expect(w.safeParse(w.array(tagged('type', [variant('a'), variant('b')])), text)).toMatchObject(result as object);
  }
});

test('number text is written if, and only if, it is a JSON number', () => {
  const digits: w.Model<string> = {
    bind: () => ({
      shape: { type: 'number' },
      read: (reader) => reader.readNumberText(),
      write: (writer, text) => writer.writeNumberText(text),
    }),
  };
  const written = (write: () => string) => {
    try {
      return write();
    } catch {
      return undefined;
    }
  };
  const property = fc.property(
    fc.string({ unit: fc.constantFrom('-', '0', '1', '.', 'e', '+', '\u0131'), maxLength: 5 }),
    (text) => {
      expect(written(() => w.stringify(digits, text))).toBe(written(() => (JSON.parse(text), text)));
    },
  );
  fc.assert(property, { numRuns: 2000 });
});
