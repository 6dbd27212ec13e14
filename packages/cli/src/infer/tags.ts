import type { Members } from '../tree/tree.js';
import { columnsOf, kindOf, kindsOf, type Columns } from './columns.js';

/** Objects that are told apart by one member. */
export interface Split {
  readonly tag: string;
  readonly groups: ReadonlyMap<string, readonly Members[]>;
}

const MOST_VARIANTS = 64;

/** Whether a member holds the name of a class, which makes it a tag even where the samples show no difference. */
export function namesAClass(name: string): boolean {
  return name === '$type' || name === '__type' || name === '__typename' || name === '@type';
}

/** Whether a member is named as tags usually are. */
export function soundsLikeTag(name: string): boolean {
  return /(^|[^a-z])(type|kind|typename)$|[a-z](Type|Kind)$|^(Type|Kind|t|tag|op|action|event|role)$/.test(name);
}

/** Finds the member, of those allowed, whose value says which other members an object has. */
export function findTag(
  objects: readonly Members[],
  columns: Columns,
  isAllowed: (name: string) => boolean,
): Split | undefined {
  const rank = (name: string): number => (namesAClass(name) ? 0 : soundsLikeTag(name) ? 1 : 2);
  const candidates = [...columns]
    .filter(([name, values]) => values.length === objects.length && isAllowed(name))
    .filter(([, values]) => values.every((value) => typeof value === 'string'))
    .map(([name]) => name)
    .sort((a, b) => rank(a) - rank(b));
  for (const tag of candidates) {
    const groups = groupBy(objects, tag);
    if (groups.size < 2) continue;
    if (namesAClass(tag)) return { tag, groups };
    if (groups.size > MOST_VARIANTS || ![...groups.keys()].every(isWord)) continue;
    const members = [...groups.values()];
    if (soundsLikeTag(tag) ? differ(members) : explains(members) && differ(members)) return { tag, groups };
  }
  return undefined;
}

function groupBy(objects: readonly Members[], tag: string): Map<string, Members[]> {
  const groups = new Map<string, Members[]>();
  for (const object of objects) {
    const value = object.get(tag) as string;
    if (groups.get(value)?.push(object) === undefined) groups.set(value, [object]);
  }
  return groups;
}

function isWord(value: string): boolean {
  return /^[\p{L}_$#][\p{L}\d_$.:/ -]{0,63}$/u.test(value);
}

/** Whether the groups have other members, or other content in a member. */
function differ(groups: readonly (readonly Members[])[]): boolean {
  return new Set(groups.map((group) => outline(group, 2))).size > 1;
}

function outline(objects: readonly Members[], depth: number): string {
  const members = [...columnsOf(objects)].map(([name, values]) => {
    const inner = values.filter((value) => value instanceof Map);
    const lists = values.filter((value) => Array.isArray(value));
    // A member that is always null may be of any kind, and is most often a string.
    const kinds = [...kindsOf(values)].sort().join() || 'string';
    return `${name}:${kinds}${nesting(lists)}${depth > 1 && inner.length > 0 ? outline(inner, depth - 1) : ''}`;
  });
  return `{${members.sort().join()}}`;
}

/** How many arrays deep the first items go, which tells a point from a polygon. */
function nesting(lists: readonly unknown[][]): number {
  let depth = 0;
  for (let item = lists.find((list) => list.length > 0)?.[0]; Array.isArray(item); item = item[0]) depth++;
  return depth;
}

/** A member with an ordinary name needs evidence: its values recur, and each always comes with the same members. */
function explains(groups: readonly (readonly Members[])[]): boolean {
  const layout = (object: Members): string =>
    [...object]
      .map(([name, value]) => `${name}:${value === null ? 'string' : kindOf(value)}`)
      .sort()
      .join();
  const layouts = groups.map((group) => new Set(group.map(layout)));
  const distinct = new Set(layouts.flatMap((some) => [...some]));
  const recurring = groups.filter((group) => group.length > 1).length;
  return recurring >= 2 && layouts.every(({ size }) => size === 1) && distinct.size * 2 > groups.length;
}
