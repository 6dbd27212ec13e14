import { getProperty, type Path } from '@wirefit/contract';
import { isObject } from '../lists/values.js';
import type { History } from '../trace/history.js';
import { rebuild } from '../trace/shallow-copies.js';
import type { KeyOf } from './context.js';

/** What identifies an object: a property, the first of several that it has, or a function of the object and its wire path. */
export type ItemKey = string | readonly string[] | ((item: never, path: Path) => unknown);

/** The function that gives an object's key, as it is now or as it was read. */
export function keyFunction(key: ItemKey, history: History): KeyOf {
  return (item, path, asRead) => {
    const copy = asRead && history.snapshot.plain ? (history.asRead(item) as object) : item;
    const subject = copy === item ? item : rebuild(item, copy, (inner) => inner);
    const found =
      typeof key === 'function'
        ? key(subject as never, path)
        : [key]
            .flat()
            .map((name) => getProperty(subject, name))
            .find((value) => value !== undefined);
    // An object as a key, such as a Date or a Decimal, is a new one in each copy.
    return isObject(found) ? keyText(found) : (found ?? undefined);
  };
}

function keyText(key: object): string {
  return JSON.stringify(key, (_, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value));
}
