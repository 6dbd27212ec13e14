export { fromStandard } from './from-standard.js';
export { toJsonSchema, type JsonSchema } from './json-schema.js';
export { toStandard, type StandardIssue } from './to-standard.js';
