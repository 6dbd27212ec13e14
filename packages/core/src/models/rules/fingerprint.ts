import type { Reader } from '@wirefit/contract';
import { digitsOf } from '../../text/digits.js';
import { Decimal } from '../../values/decimal.js';
import type { JsonValue } from '../json.js';

/** A text that two values share if they differ only in spelling and in the order of members. It reads the next value. */
export function readFingerprint(reader: Reader): string {
  switch (reader.peek()) {
    case 'object':
      return ofMembers([...reader.readMembers(() => readFingerprint(reader))]);
    case 'array':
      return `[${reader.readItems(() => readFingerprint(reader)).join()}]`;
    case 'number':
      return ofNumber(reader.readNumberText());
    case 'string':
      return JSON.stringify(reader.readString());
    case 'boolean':
      return String(reader.readBoolean());
    case 'null':
      return String(reader.readNull());
  }
}

/** The same text for a value in memory. */
export function fingerprintOf(value: JsonValue): string {
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal)
    return ofNumber(String(value));
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(fingerprintOf).join()}]`;
  return ofMembers(Object.entries(value).map(([name, member]) => [name, fingerprintOf(member)]));
}

function ofMembers(members: readonly (readonly [string, string])[]): string {
  const texts = members.map(([name, fingerprint]) => `${JSON.stringify(name)}:${fingerprint}`);
  return `{${texts.sort().join()}}`;
}

function ofNumber(text: string): string {
  const { negative, digits, exponent } = digitsOf(text);
  return digits === '' ? '0' : `${negative ? '-' : ''}${digits}e${exponent}`;
}
