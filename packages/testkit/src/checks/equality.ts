import { isBuiltIn } from '@wirefit/contract';
import { sameValue } from '@wirefit/core/engine';

/** Deep equality that also sees the private state of a class such as `URL`, as far as its getters show it. */
export function looksSame(a: unknown, b: unknown): boolean {
  return sameValue(a, b) && sameValue(readingsOf(a), readingsOf(b));
}

/** What the getters of every instance in a value give. Objects are left out, since a getter may make new ones for ever. */
function readingsOf(root: unknown): Map<string, unknown> {
  const readings: [string, unknown][] = [];
  const visit = (value: unknown, path: string, ancestors: readonly unknown[]): void => {
    if (typeof value !== 'object' || value === null || ancestors.includes(value) || ArrayBuffer.isView(value)) return;
    for (const name of gettersOf(value)) readings.push([`${path}.${name}`, primitiveAt(value, name)]);
    const children = isBuiltIn(value, Map) || isBuiltIn(value, Set) ? [...value] : value;
    for (const [key, child] of Object.entries(children)) visit(child, `${path}.${key}`, [...ancestors, value]);
  };
  visit(root, '', []);
  return new Map(readings.sort(([a], [b]) => Number(a > b) - Number(a < b)));
}

function gettersOf(value: object): string[] {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Object.prototype || prototype === Array.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(([, each]) => 'get' in each);
  return [...own.map(([name]) => name), ...gettersOf(prototype)];
}

function primitiveAt(value: object, name: string): unknown {
  try {
    const reading: unknown = Reflect.get(value, name);
    return Object(reading) === reading ? undefined : reading;
  } catch {
    // A getter may hold only in some states, and has then nothing to show.
    return undefined;
  }
}
