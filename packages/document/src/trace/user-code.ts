import type { Anatomy } from '@wirefit/core/engine';

const verdicts = /* @__PURE__ */ new WeakMap<Anatomy, boolean>();

/** Whether reading or writing may hand an object to the user's own code, such as a transform or a schema. */
export function showsObjectsToUser(root: Anatomy): boolean {
  if (!verdicts.has(root)) {
    const all = new Set([root]);
    for (const anatomy of all) for (const part of anatomy.parts) all.add(part);
    verdicts.set(
      root,
      [...all].some(({ isTransparent }) => !isTransparent),
    );
  }
  return verdicts.get(root)!;
}
