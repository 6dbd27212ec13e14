import {
  isBuiltIn,
  mapConverter,
  wrongType,
  type Converter,
  type Members,
  type Model,
  type Reader,
  type Resolver,
  type Writer,
} from '@wirefit/contract';
import { integer, string } from '@wirefit/core';
import { wireModel, type Wire } from '../wire/wire.js';
import { atInstant, DateTime, formatOffset, fromIso, isInRange, parseOffset } from './date-time.js';
import { MILLISECOND } from './ticks.js';

type DateConverter = Converter<DateTime, DateTime | Date>;

/**
 * A .NET `DateTime`. It reads both ISO 8601 and `"\/Date(…)\/"`, and writes the form that the preset asks for. A
 * `Date` can be written too, as UTC.
 */
export function dateTime(): Model<DateTime, DateTime | Date> {
  return wireModel('dateTime', (wire) => inString(wire.dateFormat, 'dotnet-date-time'));
}

/** A `DateTime` that is always written as `"\/Date(1577930645000+0100)\/"`, as in OData 2 and older ASP.NET. */
export function msDate(): Model<DateTime, DateTime | Date> {
  return { kind: 'msDate', bind: () => inString('microsoft', 'dotnet-date-time') };
}

/** A .NET `DateTimeOffset`, whose `offset` is always minutes. WCF's form is `{"DateTime":…,"OffsetMinutes":-300}`. */
export function dateTimeOffset(): Model<DateTime, DateTime | Date> {
  return wireModel('dateTimeOffset', (wire, resolver) =>
    mapConverter<DateTime, DateTime, DateTime, DateTime | Date>(
      wire.format === 'wcf' ? inObject(wire, resolver) : inString(wire.dateFormat, 'dotnet-date-time-offset'),
      {
        read: withMinutes,
        write: (value, writer) => withMinutes(toDateTime(writer, value), writer),
        match: isDate,
      },
    ),
  );
}

function isDate(value: unknown): number {
  return Number(value instanceof DateTime || isBuiltIn(value, Date));
}

function toDateTime(writer: Writer, value: unknown): DateTime {
  if (value instanceof DateTime) return value;
  if (!isBuiltIn(value, Date)) wrongType(writer, 'a DateTime or a Date', value);
  return (
    atInstant(value.getTime(), 'utc') ?? writer.fail('wrong_value', 'Expected a valid Date in the years 1 to 9999')
  );
}

/** .NET would fill in the zone of whichever machine it runs on. */
function withMinutes(value: DateTime, context: Reader | Writer): DateTime {
  if (value.offset !== 'unspecified')
    return value.offset === 'utc' ? new DateTime(value.ticks, 0, value.finerDigits) : value;
  const hint = "A time without one is no instant. Give it an offset, or use dateTime() with the 'iso' format.";
  return context.fail('wrong_value', 'Expected a time with an offset', { hint });
}

const MICROSOFT = /^\/Date\((-?\d{1,15})(?:([+-])(\d\d)([0-5]\d))?\)\/$/;

function fromMicrosoft(text: string): DateTime | undefined {
  const [, milliseconds, sign, hours, minutes] = MICROSOFT.exec(text) ?? [];
  return atInstant(Number(milliseconds), sign ? parseOffset(sign, hours!, minutes) : 'utc');
}

/** The slashes are escaped whatever the serializer does with others, since that is how WCF tells a date from a string. */
function writeMicrosoft(writer: Writer, value: DateTime): void {
  const minutes = withMinutes(value, writer).offset as number;
  checkWholeMilliseconds(writer, value);
  writer.writeRaw(
    `"\\/Date(${value.toDate().getTime()}${value.offset === 'utc' ? '' : formatOffset(minutes, '')})\\/"`,
  );
}

function checkWholeMilliseconds(writer: Writer, value: DateTime): void {
  if (value.ticks % MILLISECOND === 0n && value.finerDigits === undefined) return;
  const hint = 'That form cannot hold them. Write `value.truncated()` to drop them.';
  writer.fail('wrong_value', 'Expected whole milliseconds for a "\\/Date(…)\\/", found finer ticks', { hint });
}

function inString(form: 'iso' | 'microsoft', format: string): DateConverter {
  return {
    shape: { type: 'string', checks: { format } },
    read(reader) {
      const text = reader.readString();
      const wanted = 'a date such as 2031-03-04T05:06:07Z or /Date(0)/';
      const hint = 'It must exist, lie in the years 1 to 9999, and be no finer than 16 digits of a second.';
      return (
        (text.startsWith('/') ? fromMicrosoft(text) : fromIso(text)) ??
        reader.fail('wrong_value', `Expected ${wanted}, found another string`, { hint })
      );
    },
    write(writer, given) {
      const value = toDateTime(writer, given);
      // .NET reads no ISO text with the year 0 or 10000, and Json.NET reads the other form whatever its settings.
      if (form === 'iso' && isInRange(value.ticks)) writer.writeString(value.toString());
      else writeMicrosoft(writer, value);
    },
    match: isDate,
  };
}

function inObject(wire: Wire, resolver: Resolver): Converter<DateTime, DateTime> {
  const field = (name: string, model: Model<unknown, never>) =>
    ({ key: name, members: { part: 'field', name, converter: resolver.resolve(model) } }) as const;
  const hint: Members = { part: 'field', name: wire.typeTag, converter: resolver.resolve(string()), optional: true };
  const parts = resolver.object<{ DateTime: DateTime; OffsetMinutes: number }, unknown>({
    part: 'group',
    properties: [{ key: 'hint', members: hint }, field('DateTime', msDate()), field('OffsetMinutes', integer())],
  });
  return mapConverter(parts, {
    read: ({ DateTime: instant, OffsetMinutes }, reader) =>
      atInstant(withMinutes(instant, reader).toDate().getTime(), OffsetMinutes) ??
      reader.fail('wrong_value', 'Expected a time in the years 1 to 9999, at most 14 hours from UTC'),
    write(value: DateTime, writer) {
      const instant = toDateTime(writer, value.toDate());
      // What is finer than a millisecond comes along, so that it is refused where it would be dropped.
      const finer = value.ticks - value.truncated().ticks;
      return {
        hint: wire.typeNameHandling === 'objects' ? 'DateTimeOffset:#System' : undefined,
        DateTime: new DateTime(instant.ticks + finer, 'utc', value.finerDigits),
        OffsetMinutes: value.offset,
      };
    },
  });
}
