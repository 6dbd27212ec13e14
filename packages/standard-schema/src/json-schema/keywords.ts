import type { Checks } from '@wirefit/contract';

/** Formats of wirefit's own, which a strict validator would refuse as unknown. */
const PRIVATE_FORMATS: readonly string[] = ['decimal', 'uint64', 'bigint', 'timestamp'];

/**
 * The JSON Schema keywords for the checks on a value of one type. A check that JSON Schema cannot state exactly is left
 * out, since a schema that allows too much is still true.
 */
export function keywordsFor(type: string, checks: Checks): Record<string, unknown> {
  const { minimum, maximum, minLength, maxLength, minItems, maxItems, uniqueItems, patterns = [], format } = checks;
  const named = format?.startsWith('base64')
    ? { contentEncoding: format }
    : { format: PRIVATE_FORMATS.includes(format ?? '') ? undefined : format };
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
  }[type === 'integer' ? 'number' : type === 'tuple' ? 'array' : type];
  return Object.fromEntries(Object.entries(keywords ?? {}).filter(([, value]) => value !== undefined));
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
