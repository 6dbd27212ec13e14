import { isPlainObject } from '@wirefit/contract';

/** A JSON Schema, as plain data that `JSON.stringify` can write. */
export type JsonSchema = Record<string, unknown>;

/** The keywords whose value is a schema or a list of them, and those whose value has schemas by name. */
const HOLDING = new Set([
  'additionalProperties',
  'allOf',
  'anyOf',
  'contains',
  'contentSchema',
  'else',
  'if',
  'items',
  'not',
  'oneOf',
  'prefixItems',
  'propertyNames',
  'then',
  'unevaluatedItems',
  'unevaluatedProperties',
]);
const NAMING = new Set(['$defs', 'dependentSchemas', 'patternProperties', 'properties']);

/** A copy of a draft 2020-12 schema in which `change` has had each subschema, from the inside out. Data such as `const` is left alone. */
export function mapSchemas(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  function within(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(within);
    return isPlainObject(value) ? mapSchemas(value, change) : value;
  }
  const entries = Object.entries(schema).map(([keyword, value]) => {
    if (!NAMING.has(keyword)) return [keyword, HOLDING.has(keyword) ? within(value) : value];
    return [keyword, Object.fromEntries(Object.entries(value as object).map(([name, each]) => [name, within(each)]))];
  });
  return change(Object.fromEntries(entries) as JsonSchema);
}

export function withoutUndefined(schema: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}
