import * as v from 'valibot';
import { properties, unsupported, type Description } from '../workloads/description.js';
import { validating } from './library.js';

function schemaOf(description: Description): v.GenericSchema {
  switch (description.kind) {
    case 'string':
      return v.string();
    case 'boolean':
      return v.boolean();
    case 'null':
      return v.null();
    case 'integer':
      return v.pipe(v.number(), v.safeInteger());
    case 'long':
    case 'number':
      return v.number();
    case 'nullable':
      return v.nullable(schemaOf(description.inner));
    case 'array':
      return v.array(schemaOf(description.inner));
    case 'record':
      return v.record(v.string(), schemaOf(description.inner));
    case 'object':
      return v.object(
        properties(description, ({ optional, value }) => (optional ? v.optional(schemaOf(value)) : schemaOf(value))),
      );
    default:
      return unsupported('valibot', description);
  }
}

export const valibot = validating((description) => v.parser(schemaOf(description)));
