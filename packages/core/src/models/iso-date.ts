import { isBuiltIn, type Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { clockTime } from '../values/calendar.js';
import { matchTimestamp } from '../values/timestamp.js';

const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)[Tt](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d))$/;
const NO_SUCH_TIME = 'The form is right, but a Date has no such day or time, and no leap seconds.';
const LOOSER = 'This is not RFC 3339, but timestamp() reads it.';
const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** The first and the last instant that have a year of four digits in UTC. */
const FIRST = -62_167_219_200_000;
const LAST = 253_402_300_799_999;
const LARGEST_OFFSET = DAY - 60_000;

/**
 * An RFC 3339 timestamp with an offset, as a `Date`. That holds an instant to the millisecond, and is written in UTC.
 * With `dateOnly` it is a day such as `2031-03-04`, held as its midnight in UTC.
 */
export function isoDate(options: { readonly dateOnly?: boolean } = {}): Model<Date> {
  const { dateOnly = false } = options;
  const wanted = dateOnly ? 'a date such as 2031-03-04' : 'a timestamp such as 2031-03-04T05:06:07Z';
  const hint = dateOnly
    ? 'Leave out `dateOnly` if it has a time.'
    : 'It needs Z or an offset. For a day alone use isoDate({ dateOnly: true }), and for other forms transform().';
  return {
    kind: 'isoDate',
    bind: () =>
      builtIn<Date, Date>(
        {
          shape: { type: 'string', checks: { format: dateOnly ? 'date' : 'date-time' } },
          read(reader) {
            if (reader.next() !== 34) reader.wrongKind(wanted);
            const at = reader.pos;
            const text = reader.string();
            const date = new Date(instantOf(dateOnly ? `${text}T00:00:00Z` : text));
            if (!Number.isNaN(date.getTime())) return reader.converted(at, date);
            const isLooser = !dateOnly && matchTimestamp(text) !== undefined;
            return reader.fail('wrong_value', `Expected ${wanted}, found another string`, {
              at,
              hint: DATE_TIME.test(text) && !dateOnly ? NO_SUCH_TIME : isLooser ? LOOSER : hint,
            });
          },
          write(writer, value) {
            if (!isBuiltIn(value, Date)) writer.refuse('a Date', value);
            writer.slot();
            const offset = offsetFor(value.getTime());
            if (!(Math.abs(offset) <= (dateOnly ? 0 : LARGEST_OFFSET)))
              writer.fail('wrong_value', 'Expected a valid Date in the years 0 to 9999');
            if (dateOnly && value.getTime() % DAY !== 0) {
              writer.fail('wrong_value', 'Expected a Date at midnight UTC', { hint: 'Its time of day would be lost.' });
            }
            writer.writeString(dateOnly ? value.toISOString().slice(0, 10) : spell(value, offset));
          },
          match: (value) => Number(isBuiltIn(value, Date)),
        },
        dateOnly ? { kind: 'leaf' } : { kind: 'leaf', plain: usualText },
      ),
  };
}

function usualText(value: unknown): string | undefined {
  return isBuiltIn(value, Date) && offsetFor(value.getTime()) === 0 ? value.toISOString() : undefined;
}

/** `9999-12-31T23:59:59-05:00` is in the year 10000 in UTC, so it needs an offset to be written again. */
function offsetFor(time: number): number {
  const excess = Math.max(FIRST - time, time - LAST, 0);
  const size = excess > LARGEST_OFFSET ? excess : Math.min(Math.ceil(excess / HOUR) * HOUR, LARGEST_OFFSET);
  return time > LAST ? -size : size;
}

function spell(date: Date, offset: number): string {
  if (offset === 0) return date.toISOString();
  const clock = new Date(date.getTime() + offset).toISOString().slice(0, -1);
  return `${clock}${offset < 0 ? '-' : '+'}${new Date(Math.abs(offset)).toISOString().slice(11, 16)}`;
}

function instantOf(text: string): number {
  const parts = DATE_TIME.exec(text);
  if (parts === null) return NaN;
  const offset = parts[8] ? (parts[8] === '-' ? -1 : 1) * (Number(parts[9]) * 60 + Number(parts[10])) : 0;
  const milliseconds = Number((parts[7] ?? '').slice(0, 3).padEnd(3, '0'));
  return clockTime(parts) - offset * 60_000 + milliseconds;
}
