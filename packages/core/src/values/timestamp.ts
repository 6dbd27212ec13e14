import { shareIdentity, WireError } from '@wirefit/contract';
import { clockTime } from './calendar.js';

const DATE = /(\d{4}|[+-]\d{4,6})-(\d\d)-(\d\d)/;
const TIME = /(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?/;
const OFFSET = /([Zz])|([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?/;
const ZONE = /\[([\w/+:.-]+)\]/;

let form: RegExp | undefined;

/** The parts of a timestamp. Nothing, if the text is not one, or names a day or a time that does not exist. */
export function matchTimestamp(text: unknown): RegExpExecArray | undefined {
  form ??= new RegExp(`^${DATE.source}[Tt ]${TIME.source}(?:${OFFSET.source})?(?:${ZONE.source})?$`);
  const match = typeof text === 'string' ? form.exec(text) : null;
  return match === null || Number.isNaN(clockTime(match)) ? undefined : match;
}

/** An ISO 8601 date and time, held as its text, so that no digit, offset or zone is lost, and none is made up. */
export class Timestamp {
  readonly text: string;

  constructor(text: string) {
    if (matchTimestamp(text) === undefined) {
      throw valueError('Expected an ISO 8601 date and time', "Pass a string such as '2031-03-04T05:06:07Z'.");
    }
    this.text = text;
  }

  /** The minutes east of UTC. Nothing, if the text has no offset. */
  get offset(): number | undefined {
    const [utc, sign, hours, minutes = 0, seconds = 0] = matchTimestamp(this.text)!.slice(8);
    if (sign === undefined) return utc === undefined ? undefined : 0;
    const size = Number(hours) * 60 + Number(minutes) + Number(seconds) / 60;
    return sign === '-' ? 0 - size : size;
  }

  /** The name in brackets that Java adds, such as `'Europe/Paris'`. */
  get zone(): string | undefined {
    return matchTimestamp(this.text)![13];
  }

  /** The nanoseconds since 1970. A time without an offset is no instant, so it throws unless told what to `assume`. */
  toEpochNanoseconds(assume?: 'utc' | number): bigint {
    return BigInt(this.wholeSeconds(assume)) * 1_000_000n + BigInt(this.fraction(9));
  }

  /** The same as a `Date`, which leaves off what is finer than a millisecond. */
  toDate(assume?: 'utc' | number): Date {
    return new Date(this.wholeSeconds(assume) + this.fraction(3));
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  /** In milliseconds since 1970. */
  private wholeSeconds(assume: 'utc' | number | undefined): number {
    const offset = this.offset ?? (assume === 'utc' ? 0 : assume);
    if (offset === undefined || !Number.isFinite(offset)) {
      throw valueError('The time has no offset', "Pass the one to assume: 'utc', or a number of minutes east of it.");
    }
    return clockTime(matchTimestamp(this.text)!) - Math.round(offset * 60) * 1000;
  }

  private fraction(digits: number): number {
    return Number((matchTimestamp(this.text)![7] ?? '').slice(0, digits).padEnd(digits, '0'));
  }

  static {
    shareIdentity(this, 'Timestamp');
  }
}

function valueError(message: string, hint: string): WireError {
  return new WireError([{ code: 'wrong_value', message, hint, path: [] }]);
}
