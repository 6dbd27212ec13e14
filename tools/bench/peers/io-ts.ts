import * as t from 'io-ts';
import { properties, unsupported, type Description } from '../workloads/description.js';
import { validating } from './library.js';

function codecOf(description: Description): t.Mixed {
  switch (description.kind) {
    case 'string':
      return t.string;
    case 'boolean':
      return t.boolean;
    case 'null':
      return t.null;
    case 'integer':
      return t.Int;
    case 'long':
    case 'number':
      return t.number;
    case 'nullable':
      return t.union([codecOf(description.inner), t.null]);
    case 'array':
      return t.array(codecOf(description.inner));
    case 'record':
      return t.record(t.string, codecOf(description.inner));
    case 'object': {
      const [required, optional] = [false, true].map((wanted) => {
        const members = description.members.filter((member) => member.optional === wanted);
        return properties({ kind: 'object', members }, ({ value }) => codecOf(value));
      }) as [t.Props, t.Props];
      return Object.keys(optional).length > 0
        ? t.intersection([t.type(required), t.partial(optional)])
        : t.type(required);
    }
    default:
      return unsupported('io-ts', description);
  }
}

export const ioTs = validating((description) => {
  const codec = codecOf(description);
  return (value) => {
    const result = codec.decode(value);
    if (result._tag === 'Left') throw new Error('io-ts refused the value.');
    return result.right;
  };
});
