// What a zod check says in the terms of a shape, for JSON Schema and the testkit. Running it is left to zod.
import type { Checks } from '@wirefit/contract';
import * as z from 'zod/v4/core';

const OPAQUE: Checks = { opaque: true };

/** The string formats that JSON Schema has a name for. */
const FORMATS: Readonly<Record<string, string | undefined>> = {
  email: 'email',
  guid: 'uuid',
  uuid: 'uuid',
  url: 'whatwg-url',
  date: 'date',
  ipv4: 'ipv4',
  ipv6: 'ipv6',
  base64: 'base64',
  base64url: 'base64url',
};

/** zod does not go by the `pattern` of these, and may accept what it does not match. */
const UNPATTERNED: readonly string[] = ['url', 'ipv6', 'cidrv6', 'includes'];

type Definition = z.$ZodChecks['_zod']['def'];

export function isIntegerFormat(check: z.$ZodCheck<never>): boolean {
  const def = check._zod.def as Definition;
  return def.check === 'number_format' && def.format.includes('int');
}

export function statedBy(check: z.$ZodCheck<never>): Checks {
  const def = check._zod.def as Definition;
  switch (def.check) {
    case 'greater_than':
      return typeof def.value === 'object' ? OPAQUE : { [def.inclusive ? 'minimum' : 'exclusiveMinimum']: def.value };
    case 'less_than':
      return typeof def.value === 'object' ? OPAQUE : { [def.inclusive ? 'maximum' : 'exclusiveMaximum']: def.value };
    case 'min_length':
      return { minLength: def.minimum, minItems: def.minimum };
    case 'max_length':
      return { maxLength: def.maximum, maxItems: def.maximum };
    case 'length_equals':
      return { minLength: def.length, minItems: def.length, maxLength: def.length, maxItems: def.length };
    case 'number_format': {
      if (def.format === 'float64') return {};
      const [minimum, maximum] = z.util.NUMBER_FORMAT_RANGES[def.format];
      return { minimum, maximum };
    }
    case 'bigint_format': {
      const [minimum, maximum] = z.util.BIGINT_FORMAT_RANGES[def.format];
      return { minimum, maximum, format: def.format };
    }
    case 'string_format':
      return stringFormat(def);
    default:
      return OPAQUE;
  }
}

function stringFormat(def: z.$ZodCheckStringFormatDef & { local?: boolean; precision?: number | null }): Checks {
  const isRfc3339 = def.format === 'datetime' && !def.local && def.precision !== -1;
  const format = isRfc3339 ? 'date-time' : FORMATS[def.format];
  if (format !== undefined && def.format !== 'email') return { format };
  if (def.pattern === undefined || UNPATTERNED.includes(def.format)) return OPAQUE;
  // A pattern of the user's own may allow more than the format does.
  return { patterns: [def.pattern], ...(def.pattern === z.regexes.email && { format: 'email' }) };
}
