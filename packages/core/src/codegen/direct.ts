// What the generators share that take an object's properties directly.
import type { Property } from '@wirefit/contract';
import { isPlain } from '../text/names.js';
import { isObject } from '../values/is-object.js';
import type { Unit } from './unit.js';

/** Whether a property is written from itself, with none of the user's code in between. */
export function isDirect({ key, members, supply, omitWhen }: Property): boolean {
  if (typeof key !== 'string' || key in Object.prototype || supply || omitWhen) return false;
  return members.part === 'field'
    ? !members.fallback && !members.skipWrite && members.implied === undefined && isPlain(members.name)
    : members.part === 'rest' || members.part === 'fragment';
}

/** An expression for whether `o` is not an object whose properties are its content. The usual case makes no call. */
export function isNoObject(unit: Unit): string {
  return `typeof o !== 'object' || o === null || (o.constructor !== Object && !${unit.use(isObject)}(o))`;
}
