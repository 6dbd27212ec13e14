export { fromStandard } from './from-standard.js';
export type { JsonSchema } from './json-schema/subschemas.js';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema/to-json-schema.js';
export { toStandard, type StandardIssue } from './to-standard.js';
