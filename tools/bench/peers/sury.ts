import * as S from 'sury';
import { properties, unsupported, type Description } from '../workloads/description.js';
import type { Library } from './library.js';

function schemaOf(description: Description): S.Schema {
  switch (description.kind) {
    case 'string':
      return S.string;
    case 'boolean':
      return S.boolean;
    case 'null':
      return S.literal(null);
    case 'integer':
      return S.integer;
    case 'long':
    case 'number':
      return S.number;
    case 'nullable':
      return S.nullable(schemaOf(description.inner));
    case 'array':
      return S.array(schemaOf(description.inner));
    case 'record':
      return S.record(schemaOf(description.inner));
    case 'object':
      return S.schema(
        properties<unknown>(description, ({ optional, value }) =>
          optional ? S.optional(schemaOf(value)) : schemaOf(value),
        ),
      );
    default:
      return unsupported('sury', description);
  }
}

/** It writes text with generated code of its own. `parseOrThrow` checks the value first, as `encodeOrThrow` does not. */
export const sury: Library = {
  reader(description) {
    const check = S.parseOrThrow(schemaOf(description));
    return (text) => check(JSON.parse(text));
  },
  writer: (description) => S.parseOrThrow(schemaOf(description), S.jsonString),
};
