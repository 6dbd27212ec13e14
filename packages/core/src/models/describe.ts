import type { AnyModel, Metadata, Model, Shape } from '@wirefit/contract';
import { checkKeys, optionError } from '../errors/bad-options.js';
import type { Fields, ObjectModel } from './object.js';

const TYPES = { id: 'string', title: 'string', description: 'string', deprecated: 'boolean' } as const;

/** The same model with metadata, which `toJsonSchema` shows. An object model can still be extended. */
export function describe<F extends Fields>(model: ObjectModel<F>, metadata: Metadata): ObjectModel<F>;
export function describe<T, Input, Needs>(model: Model<T, Input, Needs>, metadata: Metadata): Model<T, Input, Needs>;
export function describe(model: AnyModel & { readonly fields?: Fields }, metadata: Metadata): AnyModel {
  checkMetadata(metadata);
  const described = {
    kind: 'describe',
    origin: model,
    get fields() {
      return model.fields;
    },
    bind(resolver) {
      const inner = resolver.resolve(model);
      const shape = describing(inner.shape, (form) => ({
        ...form,
        description: { ...metadata, shape: form, converter: inner },
      }));
      // With the very same functions, the engine still knows the converter for one of its own.
      return { ...inner, shape, members: inner.members, match: inner.match, fill: inner.fill };
    },
  } satisfies AnyModel & Record<'origin' | 'fields', unknown>;
  return described;
}

/** A point of recursion cannot be looked into yet, so it is changed when it is. */
function describing(shape: Shape, change: (shape: Shape) => Shape): Shape {
  if (shape.type !== 'pending') return change(shape);
  let target: Shape | undefined;
  return {
    type: 'pending',
    get target() {
      return (target ??= describing(shape.target, change));
    },
  };
}

function checkMetadata(metadata: Metadata): void {
  checkKeys('metadata', metadata, [...Object.keys(TYPES), 'examples']);
  for (const [key, type] of Object.entries(TYPES)) {
    const value = metadata[key as keyof typeof TYPES];
    if (value !== undefined && typeof value !== type) throw optionError(`metadata.${key}`, `a ${type}`);
  }
  if (metadata.id === '') throw optionError('metadata.id', 'a name');
  if (metadata.examples !== undefined && !Array.isArray(metadata.examples))
    throw optionError('metadata.examples', 'an array');
}
