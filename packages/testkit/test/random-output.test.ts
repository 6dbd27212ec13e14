import type { Reader } from '@wirefit/contract';
import * as w from '@wirefit/core';
import { checkConformance, type Check } from '@wirefit/testkit';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Encrypted, encrypting, seal } from './encrypted.js';
import { failureOf } from './failure-of.js';

const Patient = w.object({ id: w.integer(), diagnosis: Encrypted });
const patients = fc.record({ id: fc.integer(), diagnosis: fc.string({ unit: 'binary' }) }, { noNullPrototype: true });

it('passes an encrypted member, and only with the option', () => {
  expect(checkConformance(Patient, { values: patients, runs: 20, randomOutput: true }).passed).toBe(20);
  expect(failureOf(() => checkConformance(Patient, { values: patients })).check).toBe('round-trip');
});

const changed = (changes: Partial<w.Converter<string>>): w.Converter<string> => ({ ...encrypting, ...changes });

function wrongTheSecondTime(): w.Converter<string> {
  let writes = 0;
  // A sample is written alone and nested first, so the third write is the one that repeats it.
  return changed({ write: (writer, value) => encrypting.write(writer, ++writes === 3 ? '' : value) });
}

const wrongBelowTheRoot = changed({
  write: (writer, value) => encrypting.write(writer, writer.atRoot ? value : value.trim()),
});

it.each<[string, w.Converter<string>, Check]>([
  [
    'loses part of the value',
    changed({ write: (writer, value) => writer.writeString(seal(value.trim())) }),
    'round-trip',
  ],
  ['writes another value the second time', wrongTheSecondTime(), 'round-trip'],
  ['writes another value inside an array', wrongBelowTheRoot, 'one-value'],
  ['departs from its shape', changed({ shape: { type: 'string', checks: { maxLength: 8 } } }), 'shape'],
  ['disowns its values', changed({ match: () => 0 }), 'adapters'],
  ['quotes its input', changed({ read: quoting }), 'errors'],
])('still fails one that %s', (_, converter, check) => {
  const error = failureOf(() => checkConformance(converter, { values: [' a '], runs: 5, randomOutput: true }));
  expect(error.check).toBe(check);
});

function quoting(reader: Reader): string {
  const attempt = reader.attempt(encrypting);
  return attempt.ok ? attempt.accept() : reader.fail('wrong_value', `Cannot decrypt ${reader.readRaw().text}`);
}

it('refuses an option that is not a boolean', () => {
  expect(() => checkConformance(w.string(), { randomOutput: 'yes' as never })).toThrow(
    expect.objectContaining({ code: 'invalid_option' }),
  );
});
