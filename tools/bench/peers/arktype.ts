import { type } from 'arktype';
import { unsupported, type Description } from '../workloads/description.js';
import { validating } from './library.js';

function definitionOf(description: Description): unknown {
  switch (description.kind) {
    case 'string':
    case 'boolean':
    case 'null':
    case 'number':
      return description.kind;
    case 'integer':
      return 'number.integer';
    case 'long':
      return 'number';
    case 'nullable':
      return [definitionOf(description.inner), '|', 'null'];
    case 'array':
      return [definitionOf(description.inner), '[]'];
    case 'record':
      return { '[string]': definitionOf(description.inner) };
    case 'object':
      return Object.fromEntries(
        description.members.map(({ name, optional, value }) => [optional ? `${name}?` : name, definitionOf(value)]),
      );
    default:
      return unsupported('arktype', description);
  }
}

export const arktype = validating((description) => type.raw(definitionOf(description)).assert);
