import type { AnyModel, Shape } from '@wirefit/contract';
import { engineOf, type Options } from './engine.js';

/** A model's wire form on a serializer, once its factories and settings apply. */
export function shapeOf(model: AnyModel, options?: Pick<Options, 'serializer' | 'services'>): Shape {
  const { shape } = engineOf(options).converter(model, options);
  return shape.type === 'embedded' && shape.bareAtRoot ? shape.content : shape;
}
