import { shareIdentity } from '@wirefit/contract';
import { DAY, MILLISECOND, MINUTE, pad, SECOND, shortFraction, textUnlessNumber, valueError } from './ticks.js';

/** How a clock relates to UTC: it is UTC, it is so many minutes ahead, or the sender did not say. */
export type Offset = 'utc' | number | 'unspecified';

const UNIX_EPOCH = 719_162n * DAY;
const END = 3_652_059n * DAY;
/** System.Text.Json reads 16 digits of a second, which is nine more than ticks have. */
const FINER_DIGITS = /^(?:\d{0,8}[1-9])?$/;

/**
 * A .NET `DateTime` or `DateTimeOffset`. Unlike a `Date` it keeps all seven digits of the second, and the offset, so
 * `2031-03-04T05:06:07.1234567+05:30` is written back as it came.
 */
export class DateTime {
  /**
   * What the clock shows, in units of 100 nanoseconds since the year 1, as .NET's `Ticks`. At either end of .NET's range
   * an offset can take it just outside the years 1 to 9999.
   */
  readonly ticks: bigint;
  readonly offset: Offset;
  /** The digits of the second after the seventh, if the text had any. .NET drops them, and they are written back. */
  declare readonly finerDigits?: string;

  constructor(ticks: bigint, offset: Offset = 'utc', finerDigits = '') {
    if (typeof ticks !== 'bigint' || !isValid(ticks, offset)) {
      throw valueError(
        'Expected a time in the years 1 to 9999, at most 14 hours from UTC',
        "Give ticks as a bigint, and the offset as whole minutes, 'utc' or 'unspecified'.",
      );
    }
    if (typeof finerDigits !== 'string' || !FINER_DIGITS.test(finerDigits)) {
      throw valueError(
        'Expected at most nine digits beyond the ticks',
        'Give them as a string that does not end in 0.',
      );
    }
    this.ticks = ticks;
    this.offset = offset === 0 ? 0 : offset;
    if (finerDigits !== '') this.finerDigits = finerDigits;
  }

  /** The same instant as `date`, on a clock that is UTC or `offset` minutes ahead of it. */
  static fromDate(date: Date, offset: 'utc' | number = 'utc'): DateTime {
    const value = atInstant(date?.getTime?.(), offset);
    if (value !== undefined) return value;
    throw valueError('Expected a valid Date in the years 1 to 9999', 'The offset is whole minutes, up to 14 hours.');
  }

  /** Reads ISO 8601 text such as `2031-03-04T05:06:07.1234567+05:30`. The seconds, or the whole time, may be left out. */
  static parse(text: string): DateTime {
    const value = fromIso(text);
    if (value !== undefined) return value;
    throw valueError('Expected a date and time such as 2031-03-04T05:06:07Z', 'It may end in Z, an offset or neither.');
  }

  /** The instant, to the millisecond. A value whose offset is unspecified is no instant until you `assume` one. */
  toDate(assume?: 'utc' | number): Date {
    const offset = this.offset === 'unspecified' ? assume : this.offset;
    if (offset === undefined) {
      throw valueError('The offset of this DateTime is unspecified', "Say which to assume, as in toDate('utc').");
    }
    return new Date(clockOf(this) - (offset === 'utc' ? 0 : offset * 60_000));
  }

  /** The same value without the ticks below a millisecond, which `"\/Date(…)\/"` cannot hold. */
  truncated(): DateTime {
    return new DateTime(this.ticks - remainder(this.ticks, MILLISECOND), this.offset);
  }

  /** ISO 8601 text, as Json.NET writes it. */
  toString(): string {
    const { offset } = this;
    const zone = offset === 'utc' ? 'Z' : offset === 'unspecified' ? '' : formatOffset(offset, ':');
    const part = remainder(this.ticks, SECOND);
    const fraction = this.finerDigits ? `.${pad(part, 7)}${this.finerDigits}` : shortFraction(part);
    return new Date(clockOf(this)).toISOString().slice(0, -'.000Z'.length) + fraction + zone;
  }

  /** The same text, since `JSON.stringify` would throw on the bigint. */
  toJSON(): string {
    return this.toString();
  }

  /** Throws for `<` and `-`, since the order of the texts is not that of the values. */
  [Symbol.toPrimitive](hint: string): string {
    return textUnlessNumber(hint, this.toString(), 'Compare the results of toDate().');
  }

  static {
    shareIdentity(this, 'DateTime');
  }
}

function isValid(ticks: bigint, offset: Offset): boolean {
  const knownOffset =
    offset === 'utc' || offset === 'unspecified' || (Number.isInteger(offset) && Math.abs(offset) <= 840);
  if (!knownOffset) return false;
  // .NET writes its first and last value with the machine's offset: as a clock in ISO text, and as an instant in `/Date()/`.
  return isInRange(ticks) || (typeof offset === 'number' && isInRange(ticks - BigInt(offset) * MINUTE));
}

/** Whether ticks lie in the years 1 to 9999. */
export function isInRange(ticks: bigint): boolean {
  return ticks >= 0n && ticks < END;
}

/** Unlike `%`, it is not negative for a clock before the year 1. */
function remainder(ticks: bigint, unit: bigint): bigint {
  return ((ticks % unit) + unit) % unit;
}

/** What the clock shows, as milliseconds since 1970. */
function clockOf({ ticks }: DateTime): number {
  return Number((ticks - remainder(ticks, MILLISECOND) - UNIX_EPOCH) / MILLISECOND);
}

export function formatOffset(minutes: number, separator: string): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}${separator}${pad(size % 60)}`;
}

export function parseOffset(sign: string, hours: string, minutes = '0'): number {
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** The value for milliseconds since 1970 in UTC. Nothing, if it is out of range. */
export function atInstant(milliseconds: number, offset: 'utc' | number): DateTime | undefined {
  const minutes = offset === 'utc' ? 0 : offset;
  if (!Number.isInteger(milliseconds) || !Number.isInteger(minutes)) return undefined;
  const ticks = UNIX_EPOCH + BigInt(milliseconds) * MILLISECOND + BigInt(minutes) * MINUTE;
  return isValid(ticks, offset) ? new DateTime(ticks, offset) : undefined;
}

const ISO =
  /^((?:\d{4}|\+010000)-\d\d-\d\d)(?:T(\d\d:\d\d)(?::(\d\d)(?:\.(\d*))?)?(?:([Zz])|([+-])(\d\d)(?::?([0-5]\d))?)?)?$/;

export function fromIso(text: string): DateTime | undefined {
  const [, day, minute = '00:00', second = '00', digits = '', utc, sign, hours, minutes] = ISO.exec(text) ?? [];
  const clock = `${day}T${minute}:${second}`;
  const time = Date.parse(`${clock}Z`);
  // `Date` rolls the 30th of February over into March.
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(clock)) return undefined;
  if (/[^0]/.test(digits.slice(16))) return undefined;
  const offset = utc ? 'utc' : sign ? parseOffset(sign, hours!, minutes) : 'unspecified';
  const ticks = UNIX_EPOCH + BigInt(time) * MILLISECOND + BigInt(digits.slice(0, 7).padEnd(7, '0'));
  return isValid(ticks, offset) ? new DateTime(ticks, offset, digits.slice(7, 16).replace(/0+$/, '')) : undefined;
}
