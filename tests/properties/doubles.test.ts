import * as w from '@wirefit/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { numberText } from './texts.js';

const Doubles = w.array(w.number());
const Rounded = w.array(w.number({ round: true }));
const Exact = w.number();
const Digits = w.decimal();
const Json = w.json();

const view = new DataView(new ArrayBuffer(8));
const bitsOf = (value: number) => (view.setFloat64(0, value), view.getBigUint64(0));
const ofBits = (bits: bigint) => (view.setBigUint64(0, BigInt.asUintN(64, bits)), view.getFloat64(0));
const neighbours = (value: number) => [-2n, -1n, 0n, 1n, 2n].map((step) => ofBits(bitsOf(value) + step));

/** Evenly spread over the magnitudes that the reader and the writer work out by themselves. */
const everyday = fc.noBias(fc.bigInt(bitsOf(1e-8), bitsOf(1e17))).map(ofBits);

/** Samples are checked in bulk, since a rounding fault may show in one number of a hundred thousand. */
const doubles = [
  ...fc.sample(everyday, 30_000).flatMap((value, i) => [value, -Number(value.toPrecision(1 + (i % 17)))]),
  ...fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 5000),
  ...Array.from({ length: 2098 }, (_, i) => neighbours(2 ** (i - 1074))).flat(),
  ...Array.from({ length: 632 }, (_, i) => neighbours(Number(`1e${i - 323}`))).flat(),
].filter((value) => Number.isFinite(value) && value !== 0);

/** The decimals of 16 to 23 digits that lie closest to halfway between a double and the next. */
function nearTies(value: number): string[] {
  const scaled = (double: number) => (BigInt(double * 2 ** 100) * 10n ** 60n) >> 100n;
  const half = ((scaled(value) + scaled(ofBits(bitsOf(value) + 1n))) / 2n).toString();
  return [16, 17, 18, 19, 21, 23].flatMap((kept) =>
    [0n, 1n].map((up) => {
      const places = Math.max(1, 60 - half.length + kept);
      const all = (BigInt(half.slice(0, places - 60)) + up).toString().padStart(places + 1, '0');
      return `${all.slice(0, -places)}.${all.slice(-places)}`;
    }),
  );
}

function misread(texts: string[]): string[] {
  const values = w.parse(Rounded, `[${texts.join(',')}]`);
  return texts.filter((text, i) => !Object.is(values[i], Number(text))).slice(0, 5);
}

describe('a double', () => {
  it('is written as JSON.stringify writes it', () => {
    const texts = w.stringify(Doubles, doubles).slice(1, -1).split(',');
    expect(doubles.filter((value, i) => texts[i] !== JSON.stringify(value)).slice(0, 5)).toEqual([]);
  });

  it('is read back bit for bit, and never taken for inexact', () => {
    const values = w.parse(Doubles, JSON.stringify(doubles));
    expect(doubles.filter((value, i) => values[i] !== value).slice(0, 5)).toEqual([]);
  });

  it('is the nearest one, in any spelling', () => {
    expect(misread(fc.sample(numberText, 10_000).filter((text) => Number.isFinite(Number(text))))).toEqual([]);
  });

  it('is the nearest one, even a hair from a tie', () => {
    expect(misread(fc.sample(everyday, 5000).flatMap(nearTies))).toEqual([]);
  });

  it('is given for an integer only if it is written back as that integer', () => {
    const integers = fc.oneof(fc.bigInt(2n ** 53n - 50n, 2n ** 53n + 50n), fc.bigInt(-(10n ** 20n), 10n ** 20n));
    fc.assert(
      fc.property(integers, fc.constantFrom('', '.0', 'e0', '0e-1'), (integer, tail) => {
        fc.pre(integer !== 0n);
        const text = `${integer}${tail}`;
        const survives = String(Number(integer)) === String(integer);
        expect(w.safeParse(Exact, text).ok).toBe(survives);
        expect(w.parse(Json, text)).toBe(survives ? Number(integer) : integer);
        expect(w.stringify(Digits, w.parse(Digits, text))).toBe(text);
      }),
      { numRuns: 2000 },
    );
  });
});
