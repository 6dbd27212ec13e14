export { fromStandard, type FromStandardOptions } from './from-standard.js';
export type { JsonSchema } from './json-schema/subschemas.js';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema/to-json-schema.js';
export { toStandard, type StandardIssue, type ToStandardOptions } from './to-standard.js';
