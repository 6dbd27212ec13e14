const OWN_CLASS = /* @__PURE__ */ Symbol.for('wirefit.class');

/** The name under which a value's class was shared. Such a value stands for JSON of its own, and is no mere object. */
export function sharedName(value: object): string | undefined {
  return (value as { [OWN_CLASS]?: string })[OWN_CLASS];
}

/**
 * Makes `instanceof type` hold for instances from every copy of a package, since one program may load two.
 * The mark lives on the prototype, so it never shows in a comparison or a log.
 */
export function shareIdentity(type: abstract new (...args: never[]) => object, name: string): void {
  const mark = Symbol.for(`wirefit.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type.prototype, OWN_CLASS, { value: name });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}
