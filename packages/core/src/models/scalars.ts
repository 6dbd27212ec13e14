import type { Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import type { TextReader } from '../read/reader.js';
import { digitsOf } from '../text/digits.js';

/** A JSON string. It is never taken for JSON or a date, whatever it looks like. */
export function string(): Model<string> {
  return {
    kind: 'string',
    bind: () =>
      builtIn<string, string>(
        {
          shape: { type: 'string' },
          read: (reader) => reader.readString(),
          write: (writer, value) => writer.writeString(value),
          match: (value) => Number(typeof value === 'string'),
        },
        { kind: 'string' },
      ),
  };
}

/** `true` or `false`. */
export function boolean(): Model<boolean> {
  return {
    kind: 'boolean',
    bind: () =>
      builtIn<boolean, boolean>(
        {
          shape: { type: 'boolean' },
          read: (reader) => reader.readBoolean(),
          write: (writer, value) => writer.writeBoolean(value),
          match: (value) => Number(typeof value === 'boolean'),
        },
        { kind: 'boolean' },
      ),
  };
}

/**
 * A double. A fraction becomes the nearest one, but an integer whose digits a double would alter is an error, as are
 * overflow and underflow. With `round`, those become the nearest finite double too.
 */
export function number(options: { readonly round?: boolean } = {}): Model<number> {
  return {
    kind: 'number',
    bind: () =>
      builtIn<number, number>(
        {
          shape: { type: 'number' },
          read: options.round ? (reader) => readRounded(reader) : (reader) => reader.readNumber(),
          write: (writer, value) => writer.writeNumber(value),
          match: (value) => Number(typeof value === 'number'),
        },
        { kind: 'number' },
      ),
  };
}

function readRounded(reader: TextReader): number {
  const at = reader.expectNumber('a number', true);
  const value = reader.number();
  // Overflow becomes a double that can be written back. Only JSON5's own word is read as infinite.
  if (Number.isFinite(value) || reader.text.startsWith(String(value), at)) return value;
  return Math.sign(value) * Number.MAX_VALUE;
}

/** A whole number that a double holds safely, up to 2^53 - 1 either way. `1.0` and `1e3` are whole. */
export function integer(): Model<number> {
  return {
    kind: 'integer',
    bind: () =>
      builtIn<number, number>(
        {
          shape: { type: 'integer', checks: { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER } },
          read(reader) {
            const small = reader.smallInteger();
            return small >= 0 ? small : readInteger(reader);
          },
          write(writer, value) {
            if (!Number.isFinite(value)) writer.refuse('an integer', value);
            writer.slot();
            if (!Number.isInteger(value)) writer.fail('wrong_value', FRACTION, { hint: FRACTION_HINT });
            if (!Number.isSafeInteger(value)) writer.fail('inexact_number', UNSAFE, { hint: UNSAFE_HINT });
            writer.writeNumber(value);
          },
          match: (value) => Number(Number.isSafeInteger(value)),
        },
        { kind: 'integer' },
      ),
  };
}

export const FRACTION = 'Expected an integer, found a fraction';
export const FRACTION_HINT = 'Use number() or decimal() if fractions are allowed.';
const UNSAFE = 'The integer is too large for a double to hold safely';
const UNSAFE_HINT = 'Use int64(), which gives a bigint, or bigint() for any size.';

function readInteger(reader: TextReader): number {
  const at = reader.expectNumber('an integer');
  const value = reader.number();
  // Only a long token can hide a fraction that the nearest double does not show.
  const long = reader.doubtful || reader.pos - at > 15;
  const fraction = long ? digitsOf(reader.text.slice(at, reader.pos)).exponent < 0 : !Number.isInteger(value);
  if (fraction) reader.fail('wrong_value', FRACTION, { at, hint: FRACTION_HINT });
  if (!Number.isSafeInteger(value)) reader.fail('inexact_number', UNSAFE, { at, hint: UNSAFE_HINT });
  return value;
}
