import type { Shape } from '@wirefit/contract';

/** Turns the JSON of a value into the JSON of that value as a dictionary's key. */
export type KeySpelling = (json: string) => string;

/** It is kept on the shape, so that it passes through `transform`, `refine` and any other wrapper. */
const KEY_SPELLING = /* @__PURE__ */ Symbol.for('wirefit.jsonNet.keySpelling');

export function withKeySpelling(shape: Shape, spell: KeySpelling): Shape {
  const marked = { ...shape, [KEY_SPELLING]: spell };
  return marked;
}

/** How Json.NET spells a key of this shape, if that is not as it spells the value. */
export function keySpellingOf(shape: Shape): KeySpelling | undefined {
  if (shape.type === 'boolean') return (json) => (json === 'true' ? '"True"' : '"False"');
  if (shape.checks?.format === 'double') return (json) => json.replace(/\.0$/, '');
  return (shape as { readonly [KEY_SPELLING]?: KeySpelling })[KEY_SPELLING];
}
