import { isBuiltIn, type Model } from '@wirefit/contract';
import { builtIn } from '../converters/built-in.js';
import { Timestamp, timestampFrom } from '../values/timestamp.js';

const WANTED = 'a timestamp such as 2031-03-04T05:06:07Z';

/**
 * An ISO 8601 date and time as Go, Java, Python and Postgres write it, with or without an offset. It is read as a
 * `Timestamp`, and written back as it came. A `Date` can be written too.
 */
export function timestamp(): Model<Timestamp, Timestamp | Date> {
  return {
    kind: 'timestamp',
    bind: () =>
      builtIn<Timestamp, Timestamp | Date>(
        {
          shape: { type: 'string', checks: { format: 'timestamp' } },
          read(reader) {
            if (reader.next() !== 34) reader.wrongKind(WANTED);
            const at = reader.pos;
            const value = timestampFrom(reader.string());
            if (value !== undefined) return reader.converted(at, value);
            const hint =
              'The day must exist, and a leap second is refused. For a day alone use isoDate({ dateOnly: true }).';
            return reader.fail('wrong_value', `Expected ${WANTED}, found another string`, { at, hint });
          },
          write(writer, value) {
            if (value instanceof Timestamp) return writer.writeString(value.text);
            if (!isBuiltIn(value, Date)) writer.refuse('a Timestamp or a Date', value);
            writer.slot();
            if (Number.isNaN(value.getTime())) writer.fail('wrong_value', 'Expected a valid Date');
            writer.writeString(value.toISOString());
          },
          match: (value) => Number(value instanceof Timestamp || isBuiltIn(value, Date)),
        },
        { kind: 'leaf' },
      ),
  };
}
