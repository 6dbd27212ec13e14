import build, { type Schema } from 'fast-json-stringify';
import { properties, unsupported, type Description } from '../workloads/description.js';
import type { Library } from './library.js';

function schemaOf(description: Description): object {
  switch (description.kind) {
    case 'string':
    case 'boolean':
    case 'null':
    case 'integer':
    case 'number':
      return { type: description.kind };
    case 'long':
      return { type: 'number' };
    case 'nullable':
      // Not `anyOf`, which would run a validator on every value.
      return { ...schemaOf(description.inner), nullable: true };
    case 'array':
      return { type: 'array', items: schemaOf(description.inner) };
    case 'record':
      return { type: 'object', additionalProperties: schemaOf(description.inner) };
    case 'object':
      return {
        type: 'object',
        properties: properties(description, ({ value }) => schemaOf(value)),
        required: description.members.filter(({ optional }) => !optional).map(({ name }) => name),
      };
    default:
      return unsupported('fast-json-stringify', description);
  }
}

export const fastJsonStringify: Library = { writer: (description) => build(schemaOf(description) as Schema) };
