import type { Checks, Shape } from '@wirefit/contract';

/** A shape with further checks. Of two bounds the tighter stays, and patterns add up. */
export function withChecks(shape: Shape, added: Checks): Shape {
  // A spread would look into the recursion.
  if (shape.type === 'pending') return { type: 'union', variants: [shape], checks: added };
  // Past a transform, a check is about some other value than the one on the wire.
  if (shape.checks?.converted)
    return shape.checks.opaque ? shape : { ...shape, checks: { ...shape.checks, opaque: true } };
  const { description } = shape;
  if (description !== undefined && !added.opaque && !added.converted) {
    // The id names the form without these checks.
    const narrowed = { ...description, id: undefined, shape: withChecks(description.shape, added) };
    return { ...withChecks({ ...shape, description: undefined }, added), description: narrowed };
  }
  if (shape.type === 'embedded' && !added.opaque) return { ...shape, content: withChecks(shape.content, added) };
  const checks: Record<string, unknown> = { ...shape.checks };
  for (const [key, value] of Object.entries(added) as [string, unknown][]) {
    const old = checks[key];
    if (value === undefined || value === Infinity || value === -Infinity) continue;
    if (Array.isArray(old)) checks[key] = old.concat(value);
    else if (old === undefined || !/m(in|ax)/i.test(key) || (value as number) > (old as number) === /min/i.test(key))
      checks[key] = value;
  }
  return { ...shape, checks };
}
