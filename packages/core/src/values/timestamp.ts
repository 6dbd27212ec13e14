import { shareIdentity, WireError } from '@wirefit/contract';
import { clockTime } from './calendar.js';

const DATE = /(\d{4}|[+-]\d{4,6})-(\d\d)-(\d\d)/;
const TIME = /(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?/;
const OFFSET = /([Zz])|([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?/;
const ZONE = /\[([\w/+:.-]+)\]/;

let form: RegExp | undefined;
/** The text that `timestampFrom` has just matched, which the constructor need not match again. */
let matched: string | undefined;

/** The parts of a timestamp. Nothing, if the text is not one, or names a day or a time that does not exist. */
export function matchTimestamp(text: unknown): RegExpExecArray | undefined {
  form ??= new RegExp(`^${DATE.source}[Tt ]${TIME.source}(?:${OFFSET.source})?(?:${ZONE.source})?$`);
  const match = typeof text === 'string' ? form.exec(text) : null;
  return match === null || Number.isNaN(clockTime(match)) ? undefined : match;
}

/** An ISO 8601 date and time, held as its text, so that no digit, offset or zone is lost, and none is made up. */
export class Timestamp {
  /** As it was read or given, and as it is written. */
  readonly text: string;

  constructor(text: string) {
    const isMatched = matched !== undefined && text === matched;
    if (!isMatched && matchTimestamp(text) === undefined) {
      throw valueError('Expected an ISO 8601 date and time', "Pass a string such as '2031-03-04T05:06:07Z'.");
    }
    this.text = text;
  }

  /** The minutes east of UTC. Nothing, if the text has no offset. */
  get offset(): number | undefined {
    return offsetIn(matchTimestamp(this.text)!);
  }

  /** The name in brackets that Java adds, such as `'Europe/Paris'`. */
  get zone(): string | undefined {
    return matchTimestamp(this.text)![13];
  }

  /** The nanoseconds since 1970. A time without an offset is no instant, so it throws unless told what to `assume`. */
  toEpochNanoseconds(assume?: 'utc' | number): bigint {
    const match = matchTimestamp(this.text)!;
    return BigInt(wholeSeconds(match, assume)) * 1_000_000n + BigInt(fraction(match, 9));
  }

  /** The same as a `Date`, which leaves off what is finer than a millisecond. */
  toDate(assume?: 'utc' | number): Date {
    const match = matchTimestamp(this.text)!;
    return new Date(wholeSeconds(match, assume) + fraction(match, 3));
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  static {
    shareIdentity(this, 'Timestamp');
  }
}

/** Nothing, if the text is no timestamp. */
export function timestampFrom(text: string): Timestamp | undefined {
  if (matchTimestamp(text) === undefined) return undefined;
  matched = text;
  const timestamp = new Timestamp(text);
  matched = undefined;
  return timestamp;
}

function offsetIn(match: RegExpExecArray): number | undefined {
  const [utc, sign, hours, minutes = 0, seconds = 0] = match.slice(8);
  if (sign === undefined) return utc === undefined ? undefined : 0;
  const size = Number(hours) * 60 + Number(minutes) + Number(seconds) / 60;
  return sign === '-' ? 0 - size : size;
}

/** In milliseconds since 1970. */
function wholeSeconds(match: RegExpExecArray, assume: 'utc' | number | undefined): number {
  const offset = offsetIn(match) ?? (assume === 'utc' ? 0 : assume);
  if (offset === undefined || !Number.isFinite(offset)) {
    throw valueError('The time has no offset', "Pass the one to assume: 'utc', or a number of minutes east of it.");
  }
  return clockTime(match) - Math.round(offset * 60) * 1000;
}

function fraction(match: RegExpExecArray, digits: number): number {
  return Number((match[7] ?? '').slice(0, digits).padEnd(digits, '0'));
}

function valueError(message: string, hint: string): WireError {
  return new WireError([{ code: 'wrong_value', message, hint, path: [] }]);
}
