import { wrongType, type Model, type Reader } from '@wirefit/contract';
import { wireModel, type Wire } from '../wire/wire.js';

const NOT_FINITE = /* @__PURE__ */ new Map([
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['INF', Infinity],
  ['-INF', -Infinity],
]);

/**
 * A .NET `double`, spelled as .NET does: `1.0`, `1E+21`. `NaN` and the infinities are strings, and are read bare too.
 * Use `integer()` for an `int`, which Json.NET refuses to read from `1.0`.
 */
export function double(): Model<number> {
  return wireModel('double', (wire) => ({
    shape: {
      type: 'union',
      variants: [{ type: 'number' }, { type: 'enum', values: [...NOT_FINITE.keys()] }],
      checks: { format: 'double' },
    },
    read: (reader) =>
      reader.peek() === 'string'
        ? (NOT_FINITE.get(reader.readString()) ??
          reader.fail('wrong_value', 'Expected a number, "NaN", "Infinity" or "-Infinity", found another string'))
        : readFinite(reader),
    write(writer, value) {
      if (typeof value !== 'number') wrongType(writer, 'a number', value);
      if (Number.isFinite(value)) writer.writeNumberText(spell(value, wire));
      else writer.writeString(wire.format === 'wcf' ? String(value).replace('Infinity', 'INF') : String(value));
    },
    match: (value) => Number(typeof value === 'number'),
  }));
}

/** .NET Framework writes 17 digits where fewer would do, and those are no more altered than the shortest spelling. */
function readFinite(reader: Reader): number {
  const mark = reader.mark();
  const text = reader.readNumberText();
  const value = Number(text);
  if (Number.isFinite(value) && Math.abs(value) >= 1e15 && isSpelling(text.replace(/\.0$/, ''), value)) return value;
  reader.rewind(mark);
  return reader.readNumber();
}

function isSpelling(text: string, value: number): boolean {
  // System.Text.Json on .NET Framework always writes 17 digits.
  return text === digitsFor(value, 'framework') || text === layOut(value, 17, 17);
}

function spell(value: number, wire: Wire): string {
  const text = digitsFor(value, wire.runtime);
  return wire.format === 'wcf' || /[.E]/.test(text) ? text : `${text}.0`;
}

/** The round-trip format: on .NET Framework 15 digits if those are enough and 17 if not, and since then the fewest. */
function digitsFor(value: number, runtime: Wire['runtime']): string {
  if (runtime === 'core') return layOut(value, undefined, 17);
  const precision = Number(value.toPrecision(15)) === value ? 15 : 17;
  return layOut(value, precision, precision);
}

/** A value to `precision` digits, or else the fewest. It has an exponent if its whole part is longer than `widest`. */
function layOut(value: number, precision: number | undefined, widest: number): string {
  const [mantissa, power] = Math.abs(value)
    .toExponential(precision && precision - 1)
    .split('e');
  const digits = mantissa!.replace('.', '').replace(/(?<!^)0+$/, '');
  const exponent = Number(power);
  const sign = value < 0 || Object.is(value, -0) ? '-' : '';
  if (exponent < -4 || exponent >= widest) {
    return `${sign}${point(digits, 1)}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  }
  return sign + (exponent < 0 ? point('0'.repeat(-exponent) + digits, 1) : point(digits, exponent + 1));
}

function point(digits: string, whole: number): string {
  return digits.length > whole ? `${digits.slice(0, whole)}.${digits.slice(whole)}` : digits.padEnd(whole, '0');
}
