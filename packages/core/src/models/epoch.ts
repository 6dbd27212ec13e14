import { isBuiltIn, modelError, type Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { digitsOf } from '../text/digits.js';

/** How many milliseconds from 1970 a `Date` reaches, either way. */
const LIMIT = 8.64e15;

/**
 * A `Date` as the seconds or the milliseconds since 1970. Seconds may have a fraction, and are written with one if the
 * `Date` has milliseconds.
 */
export function epoch(unit: 's' | 'ms'): Model<Date> {
  const places = unit === 's' ? 3 : 0;
  return {
    kind: 'epoch',
    bind() {
      if (unit !== 's' && unit !== 'ms') throw modelError('The unit of epoch() is not valid', "Use 's' or 'ms'.");
      return builtIn<Date, Date>(
        {
          shape: {
            type: 'number',
            checks: { minimum: -LIMIT / 10 ** places, maximum: LIMIT / 10 ** places, converted: true },
          },
          read(reader) {
            const at = reader.expectNumber('a number');
            const text = reader.text.slice(at, (reader.pos = reader.numberEnd(at)));
            const date = new Date(toMilliseconds(text, places));
            if (!Number.isNaN(date.getTime())) return reader.converted(at, date);
            const hint = 'Check the unit. For microseconds or nanoseconds use int64().';
            return reader.fail('wrong_value', 'The time is beyond the range of a Date', { at, hint });
          },
          write(writer, value) {
            if (!isBuiltIn(value, Date)) writer.refuse('a Date', value);
            writer.slot();
            const time = value.getTime();
            if (Number.isNaN(time)) writer.fail('wrong_value', 'Expected a valid Date');
            if (time % 10 ** places === 0) return writer.writeNumber(time / 10 ** places);
            const digits = String(Math.abs(time)).padStart(4, '0');
            writer.writeNumberText(
              `${time < 0 ? '-' : ''}${digits.slice(0, -3)}.${digits.slice(-3).replace(/0+$/, '')}`,
            );
          },
          match: (value) => Number(isBuiltIn(value, Date)),
        },
        { kind: 'leaf' },
      );
    },
  };
}

/** Moves the point in the digits, since in doubles `1.001 * 1000` is less than 1001. It gives the millisecond that the time is in. */
function toMilliseconds(text: string, places: number): number {
  const { negative, digits, exponent } = digitsOf(text);
  const shift = exponent + places;
  const whole = shift >= 0 ? Number(`0${digits}e${Math.min(shift, 99)}`) : Number(digits.slice(0, shift));
  return negative ? -whole - Number(shift < 0) : whole;
}
