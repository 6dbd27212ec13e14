import * as w from '@wirefit/core';
import { properties, unsupported, type Description, type ObjectDescription } from '../workloads/description.js';
import type { Library } from './library.js';

export type Erased = w.Model<unknown, unknown>;
export type ModelOf = (description: Description) => Erased;

/** One level of a model, from core alone. `child` builds the levels below. */
export function coreModel(description: Description, child: ModelOf = coreModel): Erased {
  return build(description, child) as Erased;
}

function build(description: Description, child: ModelOf): w.AnyModel {
  switch (description.kind) {
    case 'string':
      return w.string();
    case 'boolean':
      return w.boolean();
    case 'null':
      return w.literal(null);
    case 'integer':
      return w.integer();
    case 'long':
    case 'number':
      return w.number();
    case 'literal':
      return w.literal(description.value);
    case 'nullable':
      return w.nullable(child(description.inner));
    case 'array':
      return w.array(child(description.inner));
    case 'record':
      return w.record(child(description.inner));
    case 'object':
      return w.object(fieldsOf(description, child));
    default:
      return unsupported('core', description);
  }
}

export function fieldsOf(object: ObjectDescription, child: ModelOf): w.Fields {
  return properties(object, ({ optional, value }) => (optional ? w.optional(child(value)) : child(value)));
}

export function wirefitWith(modelOf: ModelOf): Required<Library> {
  return {
    reader(description) {
      const model = modelOf(description);
      return (text) => w.parse(model, text);
    },
    writer(description) {
      const model = modelOf(description);
      return (value) => w.stringify(model, value);
    },
  };
}
