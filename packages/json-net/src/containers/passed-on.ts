import type { AnyModel, ObjectShape, Resolver, Shape } from '@wirefit/contract';
import { infoOf, settledShape, type Erased } from '../info/model-info.js';
import { intercept } from '../metadata/intercept.js';

// A wrapper has the shape of what it wraps, so an array shape alone does not say who writes the brackets. A preset
// marks each collection shape that it has dealt with. A converter whose shape comes marked is a wrapper.

/** The mark of a collection that a preset has left without metadata. One with metadata has an info instead. */
const PLAIN = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.plain');

export function isDictionary(shape: Shape): shape is Shape & ObjectShape {
  return shape.type === 'object' && shape.members.length === 0 && shape.rest !== undefined;
}

/** What a collection's shape holds. A wrapper may copy the shape to add checks, but this stays the same object. */
function contentOf(shape: Shape): object | undefined {
  if (shape.type === 'array' || shape.type === 'tuple') return shape.items;
  return isDictionary(shape) ? shape.rest : undefined;
}

/** Keeps the wrappers of a collection from giving it the metadata that it goes without, even under another preset. */
export function leftPlain(converter: Erased): Erased {
  const shape = settledShape(converter.shape);
  if (contentOf(shape) === undefined || isMarked(shape)) return converter;
  const marked = { ...shape, [PLAIN]: true };
  return { ...converter, shape: marked, members: converter.members, match: converter.match, fill: converter.fill };
}

export function isMarked(shape: Shape): boolean {
  return infoOf(shape) !== undefined || PLAIN in shape;
}

/**
 * Whether a model wraps a collection that no preset was asked about, since a factory ahead of it answered. That shape
 * has no mark, so the model is bound once more to see where its shape comes from.
 */
export function wrapsUnmarked(model: AnyModel, shape: Shape, resolver: Resolver): boolean {
  const content = contentOf(shape);
  if (content === undefined) return false;
  const resolved: Shape[] = [];
  const watching = (scope: Resolver): Resolver =>
    intercept(scope, {
      scope: (settings) => watching(scope.scope(settings)),
      resolve(inner) {
        const converter = scope.resolve(inner);
        resolved.push(converter.shape);
        return converter;
      },
    });
  model.bind(watching(resolver));
  return resolved.some((inner) => inner.type === shape.type && !isMarked(inner) && contentOf(inner) === content);
}
