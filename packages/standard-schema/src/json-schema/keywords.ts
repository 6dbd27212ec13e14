import type { Checks } from '@wirefit/contract';
import { withoutUndefined, type JsonSchema } from './subschemas.js';

/** Formats of wirefit's own, which a strict validator would refuse as unknown. */
const PRIVATE_FORMATS = /^(decimal|uint64|bigint|timestamp|guid|dotnet-.*)$/;

/** These allow a little more than the standard format does, such as `a@b`. So they are asked for, and never promised. */
const NEAREST_FORMATS = new Map([
  ['html-email', 'email'],
  ['whatwg-url', 'uri'],
]);

/** The formats of JSON Schema and OpenAPI that validators commonly have. */
const KNOWN_FORMATS =
  /^(date|time|date-time|duration|email|hostname|ipv[46]|uri(-reference|-template)?|uuid|(relative-)?json-pointer|regex|int32|int64|float|double|byte|binary|password)$/;

export function isKnownFormat(format: unknown): boolean {
  return typeof format === 'string' && KNOWN_FORMATS.test(format);
}

/**
 * The JSON Schema keywords for the checks on a value of one type. A check that JSON Schema cannot state exactly is left
 * out, since a schema that allows too much is still true.
 */
export function keywordsFor(type: string, checks: Checks, isInput: boolean): JsonSchema {
  const { minimum, maximum, minLength, maxLength, minItems, maxItems, uniqueItems, patterns = [], format } = checks;
  const named = format === undefined ? {} : formatKeyword(format, isInput);
  const [pattern, ...more] = patterns.filter(isPortable).map(({ source }) => source);
  const allOf = more.length > 0 ? more.map((source) => ({ pattern: source })) : undefined;
  const keywords = {
    number: {
      minimum: bound(minimum, -1),
      maximum: bound(maximum, 1),
      exclusiveMinimum: bound(checks.exclusiveMinimum, -1),
      exclusiveMaximum: bound(checks.exclusiveMaximum, 1),
      ...named,
    },
    string: { minLength, maxLength, pattern, allOf, ...named },
    array: { minItems, maxItems, uniqueItems },
  }[type === 'integer' ? 'number' : type];
  return withoutUndefined(keywords ?? {});
}

function formatKeyword(format: string, isInput: boolean): JsonSchema {
  if (format.startsWith('base64')) return { contentEncoding: format };
  if (NEAREST_FORMATS.has(format)) return isInput ? { format: NEAREST_FORMATS.get(format) } : {};
  return PRIVATE_FORMATS.test(format) ? {} : { format };
}

/** A bound as a number, so that `JSON.stringify` can write the schema, unless rounding would move it inwards. */
function bound(limit: number | bigint | undefined, outwards: 1 | -1): number | undefined {
  if (typeof limit !== 'bigint') return Number.isFinite(limit) ? limit : undefined;
  const printed = String(Number(limit));
  return /^-?\d+$/.test(printed) && (BigInt(printed) - limit) * BigInt(outwards) >= 0n ? Number(limit) : undefined;
}

/** JSON Schema's patterns have the `u` flag and no other. */
function isPortable({ source, flags }: RegExp): boolean {
  try {
    return !/[imsv]/.test(flags) && new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}
