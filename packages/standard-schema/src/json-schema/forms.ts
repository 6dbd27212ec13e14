import { alternatives, type Checks, type Shape } from '@wirefit/contract';

/** A shape that stands for itself, and the checks of the unions around it. */
export type Form = readonly [Shape, Checks];

/**
 * The forms that a shape allows, with its unions opened up. One with metadata stays whole. `atRoot` says that the value
 * is a whole document, be that the outermost or an embedded one.
 */
export function formsOf(root: Shape, atRoot: boolean, isInput: boolean): Form[] {
  function visit(shape: Shape, outer: Checks, visited: ReadonlySet<Shape>): Form[] {
    if (visited.has(shape)) return [];
    const within = (inner: Shape): Form[] => visit(inner, { ...outer, ...shape.checks }, new Set(visited).add(shape));
    if (shape.description !== undefined) {
      const { shape: shown, converter } = shape.description;
      // Its definition is for the other places, where it is in a string.
      const isBareHere = atRoot && alternatives(shown).some((form) => form.type === 'embedded' && form.bareAtRoot);
      return converter === undefined || isBareHere ? within(shown) : [[shape, outer]];
    }
    if (shape.type === 'union') return shape.variants.flatMap(within);
    if (shape.type === 'pending') return within(shape.target);
    if (shape.type !== 'embedded') return [[shape, outer]];
    if (shape.bareAtRoot && atRoot) return within(shape.content);
    return [[shape, outer], ...(isInput && shape.acceptsBare ? within(shape.content) : [])];
  }
  return visit(root, {}, new Set());
}
