import { shareIdentity, wrongType, type Model } from '@wirefit/contract';
import { wireModel } from '../wire/wire.js';
import {
  DAY,
  fractionTicks,
  HOUR,
  MILLISECOND,
  MINUTE,
  pad,
  SECOND,
  shortFraction,
  textUnlessNumber,
  valueError,
} from './ticks.js';

/** A .NET `TimeSpan`: a length of time that is exact to 100 nanoseconds, and may be negative. */
export class TimeSpan {
  /** In units of 100 nanoseconds, as .NET's `Ticks`. */
  readonly ticks: bigint;

  constructor(ticks: bigint) {
    if (typeof ticks !== 'bigint' || !fits(ticks)) {
      throw valueError('Expected ticks that fit in 64 bits', 'Give a bigint, or use TimeSpan.fromMilliseconds().');
    }
    this.ticks = ticks;
  }

  /** To the nearest tick. The difference of two `Date`s is such a number. */
  static fromMilliseconds(milliseconds: number): TimeSpan {
    if (!Number.isFinite(milliseconds))
      throw valueError('Expected a finite number of milliseconds', 'An invalid Date in a subtraction gives NaN.');
    const whole = Math.trunc(milliseconds);
    return new TimeSpan(BigInt(whole) * MILLISECOND + BigInt(Math.round((milliseconds - whole) * 10_000)));
  }

  /** Reads `[-][d.]hh:mm:ss[.fffffff]`, or an ISO 8601 duration without years or months. */
  static parse(text: string): TimeSpan {
    const value = fromText(text);
    if (value !== undefined) return value;
    throw valueError(`Expected ${WANTED}`, HINT);
  }

  /** The nearest double, with a fraction for ticks below a millisecond. */
  toMilliseconds(): number {
    return Number(this.ticks / MILLISECOND) + Number(this.ticks % MILLISECOND) / 10_000;
  }

  /** `[-][d.]hh:mm:ss[.fffffff]`, as Json.NET writes it. */
  toString(): string {
    const { sign, days, hours, minutes, seconds, fraction } = partsOf(this);
    const clock = `${pad(hours)}:${pad(minutes)}:${pad(seconds)}`;
    return `${sign}${days ? `${days}.` : ''}${clock}${fraction ? `.${pad(fraction, 7)}` : ''}`;
  }

  /** The same text, since `JSON.stringify` would throw on the bigint. */
  toJSON(): string {
    return this.toString();
  }

  /** Throws for `<` and `-`, since the order of the texts is not that of the values. */
  [Symbol.toPrimitive](hint: string): string {
    return textUnlessNumber(hint, this.toString(), 'Use its `ticks`, or toMilliseconds().');
  }

  static {
    shareIdentity(this, 'TimeSpan');
  }
}

/** A .NET `TimeSpan`. It reads both `1.02:03:04.5000000` and WCF's `P1DT2H3M4.5S`, and writes the preset's form. */
export function timeSpan(): Model<TimeSpan> {
  return wireModel('timeSpan', (wire) => ({
    shape: { type: 'string', checks: { format: 'dotnet-time-span' } },
    read: (reader) =>
      fromText(reader.readString()) ??
      reader.fail('wrong_value', `Expected ${WANTED}, found another string`, { hint: HINT }),
    write(writer, value) {
      if (!(value instanceof TimeSpan)) wrongType(writer, 'a TimeSpan', value);
      writer.writeString(wire.format === 'wcf' ? toDuration(value) : value.toString());
    },
    match: (value) => Number(value instanceof TimeSpan),
  }));
}

const WANTED = 'a time span such as 1.02:03:04.5 or P1DT2H3M4.5S';
const HINT = 'It must fit in 64 bits of ticks, and have no years or months, whose length varies.';

function fits(ticks: bigint): boolean {
  return BigInt.asIntN(64, ticks) === ticks;
}

type Parts = Record<'days' | 'hours' | 'minutes' | 'seconds' | 'fraction', bigint> & { sign: string };

function partsOf({ ticks }: TimeSpan): Parts {
  const size = ticks < 0n ? -ticks : ticks;
  return {
    sign: ticks < 0n ? '-' : '',
    days: size / DAY,
    hours: (size % DAY) / HOUR,
    minutes: (size % HOUR) / MINUTE,
    seconds: (size % MINUTE) / SECOND,
    fraction: size % SECOND,
  };
}

function toDuration(value: TimeSpan): string {
  const { sign, days, hours, minutes, seconds, fraction } = partsOf(value);
  const last = seconds || fraction || !value.ticks ? `${seconds}${shortFraction(fraction)}S` : '';
  const time = `${hours ? `${hours}H` : ''}${minutes ? `${minutes}M` : ''}${last}`;
  return `${sign}P${days ? `${days}D` : ''}${time && `T${time}`}`;
}

const CLOCK = /^(-)?(?:(\d{1,8})\.)?([01]?\d|2[0-3]):([0-5]?\d)(?::([0-5]?\d)(?:\.(\d+))?)?$/;
const DURATION = /^(-)?P(?!$)(?:(\d{1,8})D)?(?:T(?!$)(?:(\d{1,12})H)?(?:(\d{1,12})M)?(?:(\d{1,12})(?:\.(\d+))?S)?)?$/;

function fromText(text: string): TimeSpan | undefined {
  const match = CLOCK.exec(text) ?? DURATION.exec(text);
  const fraction = fractionTicks(match?.[6] ?? '');
  if (match === null || fraction === undefined) return undefined;
  const size = [DAY, HOUR, MINUTE, SECOND].reduce((sum, unit, i) => sum + BigInt(match[i + 2] ?? 0) * unit, fraction);
  const ticks = match[1] ? -size : size;
  return fits(ticks) ? new TimeSpan(ticks) : undefined;
}
