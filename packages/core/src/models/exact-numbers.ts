import type { Context, Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { overLimit } from '../errors/limits.js';
import { digitsOf, toBigInt } from '../text/digits.js';
import { Decimal, scannedDecimal } from '../values/decimal.js';
import { quoted } from './quoted.js';
import { FRACTION, FRACTION_HINT } from './scalars.js';

const BIGINT_HINT = 'Write 1n, or convert with BigInt().';
const wide = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Whether a value is a bigint that a double holds safely, and that `int64` takes with or without a sign. */
function isSmall(value: unknown): boolean {
  return typeof value === 'bigint' && BigInt.asUintN(53, value) === value;
}

/**
 * A 64-bit integer, always as a bigint. `unsigned` moves the range to 0 to 2^64 - 1. `quoted` writes it in a string,
 * as protobuf's JSON does, and reads it either way.
 */
export function int64(options: { readonly quoted?: boolean; readonly unsigned?: boolean } = {}): Model<bigint> {
  const minimum = options.unsigned ? 0n : -(2n ** 63n);
  const maximum = minimum + 2n ** 64n - 1n;
  const outside = `The integer does not fit in 64 bits ${options.unsigned ? 'without' : 'with'} a sign`;
  const hint = 'Check the `unsigned` option, or use bigint() for any size.';
  const bare: Model<bigint> = {
    kind: 'int64',
    bind: () =>
      builtIn<bigint, bigint>(
        {
          shape: { type: 'integer', checks: { minimum, maximum, format: options.unsigned ? 'uint64' : 'int64' } },
          read(reader) {
            const { pos } = reader;
            const small = reader.smallInteger();
            if (small >= 0) return reader.converted(pos, BigInt(small));
            const at = reader.expectNumber('an integer');
            const text = reader.text.slice(at, (reader.pos = reader.numberEnd(at)));
            reader.needDigits(at);
            const value = text.length <= 20 && reader.plainNumber ? BigInt(text) : toBigInt(text, 20);
            if (value !== undefined && value >= minimum && value <= maximum) return reader.converted(at, value);
            if (digitsOf(text).exponent < 0) reader.fail('wrong_value', FRACTION, { at, hint: FRACTION_HINT });
            return reader.fail('wrong_value', outside, { at, hint });
          },
          write(writer, value) {
            if (typeof value !== 'bigint') writer.refuse('a bigint', value, BIGINT_HINT);
            // Most are small, and their two halves give the digits sooner than `Number` or `toString` would.
            wide.setBigUint64(0, value);
            if (isSmall(value)) return writer.writeNumber(wide.getUint32(0) * 2 ** 32 + wide.getUint32(4));
            writer.slot();
            if (value < minimum || value > maximum) writer.fail('wrong_value', outside, { hint });
            writer.begin();
            writer.ascii(value.toString());
          },
          match: (value) => Number(typeof value === 'bigint'),
        },
        { kind: 'leaf', plain: (value) => (isSmall(value) ? Number(value) : undefined) },
      ),
  };
  return options.quoted ? quoted(bare) : bare;
}

/** An integer of any size, as a bigint. `unsigned` refuses negative ones, and `quoted` is as for `int64`. */
export function bigint(options: { readonly quoted?: boolean; readonly unsigned?: boolean } = {}): Model<bigint> {
  const checkSign = (context: Context, value: bigint, at?: number): void => {
    const hint = 'Leave out the `unsigned` option.';
    if (options.unsigned && value < 0n) context.fail('wrong_value', 'The integer is negative', { at, hint });
  };
  const bare: Model<bigint> = {
    kind: 'bigint',
    bind: () =>
      builtIn<bigint, bigint>(
        {
          shape: { type: 'integer', checks: { ...(options.unsigned && { minimum: 0n }), format: 'bigint' } },
          read(reader) {
            const at = reader.expectNumber('an integer');
            const text = reader.text.slice(at, (reader.pos = reader.numberEnd(at)));
            reader.needDigits(at);
            if (digitsOf(text).exponent < 0) reader.fail('wrong_value', FRACTION, { at, hint: FRACTION_HINT });
            // A token as short as 1e999999999 can stand for more digits than any memory holds.
            const value = toBigInt(text, reader.limits.number) ?? reader.stop(overLimit(reader.limits, 'number'), at);
            checkSign(reader, value, at);
            return reader.converted(at, value);
          },
          write(writer, value) {
            if (typeof value !== 'bigint') writer.refuse('a bigint', value, BIGINT_HINT);
            writer.slot();
            checkSign(writer, value);
            writer.writeNumberText(value.toString());
          },
          match: (value) => Number(typeof value === 'bigint'),
        },
        { kind: 'leaf' },
      ),
  };
  return options.quoted ? quoted(bare) : bare;
}

/** A number of any size that keeps its digits: `2.50` is read as a `Decimal` and written as `2.50` again. */
export function decimal(): Model<Decimal> {
  return {
    kind: 'decimal',
    bind: () =>
      builtIn<Decimal, Decimal>(
        {
          shape: { type: 'number', checks: { format: 'decimal' } },
          read: (reader) => reader.converted(reader.position, scannedDecimal(reader.readNumberText())),
          write(writer, value) {
            if (!(value instanceof Decimal)) writer.refuse('a Decimal', value, "Make one with new Decimal('2.50').");
            writer.writeNumberText(value.text);
          },
          match: (value) => Number(value instanceof Decimal),
        },
        { kind: 'leaf' },
      ),
  };
}
