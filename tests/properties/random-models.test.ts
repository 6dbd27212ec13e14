import { deepStrictEqual } from 'node:assert';
import * as w from '@wirefit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomCases, randomModels, withoutSources } from '../support/random-models.js';

const cases = randomCases();

describe('a random model', () => {
  it('is drawn from every model, member and adapter', () => {
    const used = fc.sample(randomModels(), 300).flatMap(({ description }) => description.match(/\w+(?=\()/g)!);
    expect([...new Set(used)].sort().join(' ')).toMatchInlineSnapshot(
      `"array boolean byShape decimal embedded enumeration extensionData flatten int64 integer isoDate json lazy literal map named nullable number object optional raw rawMembers record refine scoped sourceText sourced string tagged transform tuple wrapped"`,
    );
  });

  it('reads back the value that it wrote, and writes that as the same text', () => {
    fc.assert(
      fc.property(cases, ([{ model }, value]) => {
        const text = w.stringify(model, value);
        JSON.parse(text);
        const read = w.parse(model, text);
        // Unlike `toStrictEqual`, this takes a member named `constructor` for data.
        deepStrictEqual(withoutSources(read), withoutSources(value));
        expect(w.stringify(model, read)).toBe(text);
      }),
      { numRuns: 500 },
    );
  });

  it('writes the same value whatever the layout and the escaping, as text or as bytes', () => {
    const layouts = fc.record({
      indent: fc.constantFrom(0, 2, '\t'),
      newline: fc.constantFrom('\n', '\r\n'),
      escape: fc.constantFrom(undefined, { slash: true }, { unicode: /[^ -~]|[<"]/ }),
    });
    fc.assert(
      fc.property(cases, layouts, ([{ model }, value], options) => {
        const bytes = w.toBytes(model, value, options);
        const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
        expect(text).toBe(w.stringify(model, value, options));
        JSON.parse(text);
        deepStrictEqual(withoutSources(w.parse(model, bytes, { dialect: 'lenient' })), withoutSources(value));
      }),
      { numRuns: 200 },
    );
  });
});
