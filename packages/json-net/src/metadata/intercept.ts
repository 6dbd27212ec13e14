import type { Reader, Resolver, Writer } from '@wirefit/contract';

const ORIGINALS = /* @__PURE__ */ new WeakMap<object, object>();

/** One of the engine's objects with some methods replaced. The others, and any that it gains, act on the original. */
export function intercept<T extends Reader | Writer | Resolver>(original: T, replaced: Partial<T>): T {
  const proxy = new Proxy(original, {
    get(_, key) {
      if (Object.hasOwn(replaced, key)) return Reflect.get(replaced, key);
      const member: unknown = Reflect.get(original, key);
      return typeof member === 'function' ? (member.bind(original) as unknown) : member;
    },
    set: (_, key, value) => Reflect.set(original, key, value),
  });
  ORIGINALS.set(proxy, original);
  return proxy;
}

/** The reader or writer itself. A converter passes its proxy on to its items, and proxies must not pile up with depth. */
export function withoutProxy<T extends Reader | Writer>(given: T): T {
  return (ORIGINALS.get(given) as T | undefined) ?? given;
}
