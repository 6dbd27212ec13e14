import type { Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';

const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)[Tt](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d))$/;
const DAY = 86_400_000;
/** The Gregorian calendar repeats after this long, which gets round `Date.UTC` taking the years 0 to 99 for 1900 on. */
const FOUR_CENTURIES = 146_097 * DAY;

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
            const date = new Date(instantOf(dateOnly ? `${reader.string()}T00:00:00Z` : reader.string()));
            return isWritable(date)
              ? reader.converted(at, date)
              : reader.fail('wrong_value', `Expected ${wanted}, found another string`, { at, hint });
          },
          write(writer, value) {
            if (!(value instanceof Date)) writer.refuse('a Date', value);
            writer.slot();
            if (!isWritable(value)) writer.fail('wrong_value', 'Expected a valid Date in the years 0 to 9999');
            if (dateOnly && value.getTime() % DAY !== 0) {
              writer.fail('wrong_value', 'Expected a Date at midnight UTC', { hint: 'Its time of day would be lost.' });
            }
            writer.writeString(dateOnly ? value.toISOString().slice(0, 10) : value.toISOString());
          },
          match: (value) => Number(value instanceof Date),
        },
        { kind: 'leaf' },
      ),
  };
}

function isWritable(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999;
}

/** Checks each part itself, since `Date` rolls the 30th of February over into March. */
function instantOf(text: string): number {
  const parts = DATE_TIME.exec(text);
  if (parts === null) return NaN;
  const [year, month, day, hour, minute, second] = parts.slice(1, 7).map(Number) as [
    number,
    number,
    number,
    number,
    number,
    number,
  ];
  const midnight = Date.UTC(year + 400, month - 1, day);
  const dayExists = month >= 1 && month <= 12 && day >= 1 && midnight < Date.UTC(year + 400, month, 1);
  if (!dayExists || hour > 23 || minute > 59 || second > 59) return NaN;
  const offset = parts[8] ? (parts[8] === '-' ? -1 : 1) * (Number(parts[9]) * 60 + Number(parts[10])) : 0;
  const milliseconds = Number((parts[7] ?? '').slice(0, 3).padEnd(3, '0'));
  return midnight - FOUR_CENTURIES + ((hour * 60 + minute - offset) * 60 + second) * 1000 + milliseconds;
}
