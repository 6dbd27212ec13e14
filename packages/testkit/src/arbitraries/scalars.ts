import { toBase64, type Checks } from '@wirefit/contract';
import fc, { type Arbitrary } from 'fast-check';

/** Strings for each `format` that a shape may name. They are the strings themselves, not their JSON. */
export type Formats = Readonly<Record<string, Arbitrary<string>>>;

/** Strings that need escapes, that look like another kind of value, or that every object has as a property. */
const AWKWARD_STRINGS = [
  '',
  ' ',
  '"',
  '\\',
  '\n',
  '\0',
  'é😀',
  '\ud800',
  'null',
  '1',
  '{}',
  '__proto__',
  'constructor',
];

/** Numbers that a double would respell, alter or not hold at all. */
const AWKWARD_NUMBERS = ['-0', '1.0', '2.50', '1e3', '1E-2', '0.1', '9007199254740993', '1e999'];

function knownFormat(format: string): Arbitrary<string> | undefined {
  switch (format) {
    case 'date-time':
    case 'timestamp':
    case 'dotnet-date-time':
    case 'dotnet-date-time-offset':
    case 'date':
      return fc
        .date({ min: new Date('0001-01-01T00:00:00Z'), max: new Date('9999-12-31T00:00:00Z'), noInvalidDate: true })
        .map((date) => date.toISOString().slice(0, format === 'date' ? 10 : undefined));
    case 'dotnet-time-span':
      return fc.stringMatching(/^-?([1-9]\d{0,3}\.)?[01]\d:[0-5]\d:[0-5]\d(\.\d{7})?$/);
    case 'base64':
    case 'base64url':
      return fc.uint8Array().map((bytes) => toBase64(bytes, format));
    case 'uuid':
    case 'guid':
      return fc.uuid();
    case 'email':
    case 'html-email':
      return fc.emailAddress();
    case 'uri':
    case 'whatwg-url':
      return fc.webUrl({ withQueryParameters: true });
    default:
      return undefined;
  }
}

function matching(pattern: RegExp): Arbitrary<string> | undefined {
  try {
    // Strings that match in one letter case match in any.
    return fc.stringMatching(new RegExp(pattern, pattern.flags.replace('i', '')));
  } catch {
    // fast-check has no generator for look-arounds, back-references and the like.
    return undefined;
  }
}

/** Strings that aim at these checks. Where there are several, the most telling one leads and the rest may be missed. */
export function strings(checks: Checks, formats: Formats): Arbitrary<string> {
  const { format, patterns = [], minLength, maxLength } = checks;
  const formatted =
    format === undefined ? undefined : Object.hasOwn(formats, format) ? formats[format] : knownFormat(format);
  const special = formatted ?? patterns.map(matching).find((found) => found !== undefined);
  if (special !== undefined) return special;
  const lengths = { minLength: minLength ?? 0, maxLength: Math.min(maxLength ?? Infinity, (minLength ?? 0) + 12) };
  const awkward = AWKWARD_STRINGS.filter((text) => within(Array.from(text).length, minLength, maxLength));
  return fc.oneof(
    { arbitrary: fc.string(lengths), weight: 2 },
    fc.string({ ...lengths, unit: 'binary' }),
    ...(awkward.length > 0 ? [fc.constantFrom(...awkward)] : []),
  );
}

/** The JSON of whole numbers within the bounds. */
export function integers(checks: Checks): Arbitrary<string> {
  const { minimum, maximum } = boundsOf(checks);
  const reach = 2n ** 64n;
  const low = whole(minimum, Math.ceil);
  const high = whole(maximum, Math.floor);
  const min = low ?? (high !== undefined && high < 0n ? high : 0n) - reach;
  const max = high ?? (min > 0n ? min : 0n) + reach;
  if (min > max) return fc.constant(String(min));
  // Drawn evenly from a wide range, everyday values would hardly turn up.
  const small = min <= 100n && max >= -100n && { min: min > -100n ? min : -100n, max: max < 100n ? max : 100n };
  return fc.oneof(...(small ? [fc.bigInt(small)] : []), fc.bigInt({ min, max })).map(String);
}

/** The JSON of numbers within the bounds. */
export function numbers(checks: Checks): Arbitrary<string> {
  const { minimum, maximum } = boundsOf(checks);
  const bounds = { min: Number(minimum ?? -Number.MAX_VALUE), max: Number(maximum ?? Number.MAX_VALUE) };
  const awkward = AWKWARD_NUMBERS.filter((text) => within(Number(text), minimum, maximum));
  return fc.oneof(
    fc.integer({ min: -100_000, max: 100_000 }).map((n) => String(Math.max(bounds.min, Math.min(n / 100, bounds.max)))),
    fc.double({ ...bounds, noNaN: true, noDefaultInfinity: true }).map(String),
    ...(awkward.length > 0 ? [fc.constantFrom(...awkward)] : []),
  );
}

/** An exclusive bound is drawn too, and is then one of the texts that the model refuses. */
function boundsOf(checks: Checks): Record<'minimum' | 'maximum', number | bigint | undefined> {
  return { minimum: checks.exclusiveMinimum ?? checks.minimum, maximum: checks.exclusiveMaximum ?? checks.maximum };
}

function whole(bound: number | bigint | undefined, round: (value: number) => number): bigint | undefined {
  if (typeof bound !== 'number') return bound;
  return Number.isFinite(bound) ? BigInt(round(bound)) : undefined;
}

/** Bounds are compared as doubles, since that is what the value has become. */
export function within(value: number, min: number | bigint | undefined, max: number | bigint | undefined): boolean {
  return value >= Number(min ?? -Infinity) && value <= Number(max ?? Infinity);
}
