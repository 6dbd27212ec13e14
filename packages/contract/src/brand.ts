/**
 * Makes `instanceof type` hold for instances from every copy of a package, since one program may load two.
 * The mark lives on the prototype, so it never shows in a comparison or a log.
 */
export function shareIdentity(type: abstract new (...args: never[]) => object, name: string): void {
  const mark = Symbol.for(`wirefit.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && mark in value;
    },
  });
}
