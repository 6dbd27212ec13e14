import { alternatives, type Shape } from '@wirefit/contract';

const verdicts = /* @__PURE__ */ new WeakMap<Shape, boolean>();

/** Whether any array that is written in this shape is a tuple. */
export function goesByPosition(shape: Shape): boolean {
  let verdict = verdicts.get(shape);
  if (verdict === undefined) {
    const types = alternatives(shape).map(({ type }) => type);
    verdict =
      types.includes('tuple') && !types.some((type) => type === 'array' || type === 'any' || type === 'embedded');
    verdicts.set(shape, verdict);
  }
  return verdict;
}

/** Whether it is that of code which takes any JSON, such as a foreign schema. That may drop or reorder parts unseen. */
export function isOpaque(shape: Shape | undefined): boolean {
  return shape?.type === 'any' && shape.checks?.opaque === true;
}
