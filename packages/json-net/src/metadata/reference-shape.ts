import type { Shape } from '@wirefit/contract';
import { settledShape } from '../info/model-info.js';
import { numbersIds, type Wire } from '../wire/wire.js';

const REFERENCE: Shape = {
  type: 'object',
  members: [{ name: '$ref', shape: { type: 'string' }, required: true }],
  closed: true,
};

/** A container's shape, which tells a schema generator that a `$ref` may be written in its place. Unions need not know. */
export function orReference(wire: Wire, shape: Shape): Shape {
  if (!numbersIds(wire)) return shape;
  return { ...settledShape(shape), description: { shape: { type: 'union', variants: [shape, REFERENCE] } } };
}
