// Rewrites a draft 2020-12 schema in an older dialect. What that cannot say is left out, so the result only allows more.
import { mapSchemas, withoutUndefined, type JsonSchema } from './subschemas.js';

export const TARGETS = {
  'draft-2020-12': (schema) => ({ $schema: 'https://json-schema.org/draft/2020-12/schema', ...schema }),
  'draft-07': (schema) => ({
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...mapSchemas(mapSchemas(schema, withNullType), toDraft7),
  }),
  'openapi-3.0': (schema) => mapSchemas(mapSchemas(schema, withNullType), toOpenApi),
} satisfies Record<string, (schema: JsonSchema) => JsonSchema>;

function toDraft7(given: JsonSchema): JsonSchema {
  const schema = withOldReferences(given);
  const { prefixItems, items, ...rest } = Object.fromEntries(
    Object.entries(schema).filter(([keyword]) => !/^(dependent|unevaluated)/.test(keyword)),
  );
  return withoutUndefined(prefixItems ? { ...rest, items: prefixItems, additionalItems: items } : { ...rest, items });
}

/** Both older dialects have `definitions`, and ignore whatever stands beside a `$ref`. */
function withOldReferences({ $ref, $defs: definitions, ...rest }: JsonSchema): JsonSchema {
  const schema = withoutUndefined({ ...rest, definitions });
  if (typeof $ref !== 'string') return schema;
  const reference = { $ref: $ref.replace(/^#\/\$defs\//, '#/definitions/') };
  return Object.keys(schema).length === 0 ? reference : { ...schema, allOf: [reference, ...listOf(schema['allOf'])] };
}

/**
 * `anyOf` a type and `null`, as one schema with both types. OpenAPI 3.0 has no other way to say it, and a validator
 * that coerces, as Fastify's does, would turn the `null` into `""` to fit the first.
 */
function withNullType(schema: JsonSchema): JsonSchema {
  const { anyOf, ...rest } = schema;
  const options = listOf(anyOf);
  const [other, ...more] = options.filter((option) => option['type'] !== 'null');
  const isPlain =
    typeof other?.['type'] === 'string' && ['enum', 'const', 'allOf', 'anyOf', '$ref'].every((key) => !(key in other));
  if (!isPlain || more.length > 0 || options.length < 2 || 'type' in rest) return schema;
  return { ...other, ...rest, type: [other['type'], 'null'] };
}

/** `nullable` needs a type beside it, and any will do. */
const OPEN_API_NULL = { type: 'string', nullable: true, enum: [null] };

/** The keywords that mean in OpenAPI 3.0 what they do in 2020-12. */
const IN_OPEN_API = new Set(
  `$ref additionalProperties allOf anyOf default definitions deprecated description enum format items maximum maxItems
  maxLength maxProperties minimum minItems minLength minProperties multipleOf not oneOf pattern properties readOnly
  required title type uniqueItems writeOnly`.split(/\s+/),
);

function toOpenApi(given: JsonSchema): JsonSchema {
  const schema = withOldReferences(given);
  const kept = Object.fromEntries(Object.entries(schema).filter(([keyword]) => IN_OPEN_API.has(keyword)));
  return withoutUndefined({
    ...kept,
    ...openApiType(schema),
    ...openApiItems(schema),
    ...openApiBound(schema, 'minimum', 'exclusiveMinimum', Math.max),
    ...openApiBound(schema, 'maximum', 'exclusiveMaximum', Math.min),
    ...('const' in schema && { enum: [schema['const']] }),
    ...('patternProperties' in schema && { additionalProperties: undefined }),
    ...(schema['contentEncoding'] === 'base64' && { format: 'byte' }),
    example: (schema['examples'] as unknown[] | undefined)?.[0],
  });
}

function openApiType({ type }: JsonSchema): JsonSchema {
  if (type === 'null') return OPEN_API_NULL;
  if (!Array.isArray(type)) return {};
  const [only, ...more] = type.filter((name) => name !== 'null');
  return more.length > 0 ? { type: undefined } : { type: only, nullable: type.includes('null') || undefined };
}

/** An array must have `items`, and they are one schema for every position. */
function openApiItems({ type, prefixItems, items = {}, maxItems }: JsonSchema): JsonSchema {
  if (![type].flat().includes('array')) return {};
  const fixed = listOf(prefixItems);
  const all = items === false ? fixed : [...fixed, items as JsonSchema];
  const distinct = [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
  return {
    items: distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {}),
    maxItems: items === false ? fixed.length : maxItems,
  };
}

/** An exclusive bound is a flag on the ordinary one. */
function openApiBound(
  schema: JsonSchema,
  inclusive: string,
  exclusive: string,
  tighter: (a: number, b: number) => number,
): JsonSchema {
  const [open, closed = open] = [schema[exclusive], schema[inclusive]] as (number | undefined)[];
  return open !== undefined && tighter(open, closed!) === open ? { [inclusive]: open, [exclusive]: true } : {};
}

function listOf(value: unknown): JsonSchema[] {
  return Array.isArray(value) ? (value as JsonSchema[]) : [];
}
