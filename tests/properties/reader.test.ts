import { deepStrictEqual } from 'node:assert';
import * as w from '@wirefit/core';
import { raw } from '@wirefit/raw';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomCases } from '../support/random-models.js';
import { jsonText, mutated, parseNatively } from './texts.js';

const Json = w.json();
const Raw = raw();
const Skipping = w.object({});

/** A value of `json()`, with its exact numbers rounded as `JSON.parse` rounds them. */
function rounded(value: unknown): unknown {
  if (typeof value === 'bigint' || value instanceof w.Decimal) return Number(value.toString());
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(rounded);
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, rounded(item)]));
}

/** Checks every way of reading against `JSON.parse`, and says whether the text is JSON. */
function expectAgreement(text: string): boolean {
  const native = parseNatively(text);
  const member = `{"skipped":${text}}`;
  expect(w.safeParse(Skipping, member).ok).toBe(parseNatively(member) !== undefined);
  if (native === undefined) {
    const result = w.safeParse(Json, text);
    expect(result).toMatchObject({ error: { code: 'invalid_json' } });
    expect(w.safeParse(Raw, text)).toEqual(result);
    return false;
  }
  for (const dialect of ['strict', 'lenient'] as const) {
    const value = rounded(w.parse(Json, text, { dialect }));
    deepStrictEqual(value, native.value);
    // Equal text shows that the members are in the same order too.
    expect(JSON.stringify(value)).toBe(JSON.stringify(native.value));
    expect(w.parse(Raw, text, { dialect }).text).toBe(text.trim());
  }
  return true;
}

describe('the reader', () => {
  it('agrees with JSON.parse on generated text', () => {
    fc.assert(fc.property(jsonText, expectAgreement), { numRuns: 1000 });
  });

  it('agrees with JSON.parse on mutated text', () => {
    const verdicts: boolean[] = [];
    fc.assert(
      fc.property(mutated(jsonText), (text) => void verdicts.push(expectAgreement(text))),
      { numRuns: 2000 },
    );
    expect(verdicts.filter((valid) => valid).length).toBeGreaterThan(200);
    expect(verdicts.filter((valid) => !valid).length).toBeGreaterThan(200);
  });

  it('makes strict JSON of whatever it reads leniently', () => {
    fc.assert(
      fc.property(mutated(jsonText), (text) => {
        const result = w.safeParse(Raw, text, { dialect: 'lenient' });
        if (!result.ok) return result.error.code === 'invalid_json';
        deepStrictEqual(
          JSON.parse(w.stringify(Raw, result.value)),
          rounded(w.parse(Json, text, { dialect: 'lenient' })),
        );
      }),
      { numRuns: 2000 },
    );
  });

  it('answers any bytes with a value or a located error', () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0, 0x22, 0x31, 0x5b, 0xff, 0xfe, 0xef, 0xbb, 0xbf, 0xd8));
    fc.assert(
      fc.property(fc.array(byte), (bytes) => {
        const result = w.safeParse(Json, Uint8Array.from(bytes));
        return result.ok || (/^invalid_(json|encoding)$/.test(result.error.code) && result.error.column! >= 1);
      }),
      { numRuns: 2000 },
    );
  });

  it('with a random model, refuses all broken JSON, and gives only what the model can write', () => {
    const damaged = randomCases().chain(([random, value]) =>
      fc.tuple(
        fc.constant(random),
        fc.array(mutated(fc.constant(w.stringify(random.model, value))), { minLength: 5, maxLength: 5 }),
      ),
    );
    fc.assert(
      fc.property(damaged, ([{ model }, texts]) => {
        for (const text of texts) {
          const result = w.safeParse(model, text);
          if (parseNatively(text) === undefined) expect(result).toMatchObject({ error: { code: 'invalid_json' } });
          else if (result.ok) w.parse(model, w.stringify(model, result.value));
          for (const issue of result.ok ? [] : result.error.issues) {
            expect(issue.code).not.toMatch(/^converter_/);
            expect(issue.offset).toBeLessThanOrEqual(text.length);
          }
        }
      }),
      { numRuns: 300 },
    );
  });
});
