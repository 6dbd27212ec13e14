import type { Members } from '../tree/tree.js';
import { kindsOf, type Columns } from './columns.js';

/** Numbers, dates, versions, UUIDs, hashes, addresses and paths. */
const DATA = /^-?\d+$|^\d+[-.:/]\d|^(?=.*\d)[\da-f-]{12,}$|\d{4}|.@.|\/|\s/i;
/** What a programmer would call a member, or metadata such as `$id` and `@odata.type`. */
const DECLARED = /^[@$]|^[\p{L}_][\p{L}\d_]*$/u;
/** No hand-written model has more members. */
const MOST_MEMBERS = 200;

/** Whether objects are maps, whose names are data, and not records of declared members. */
export function areMaps(objects: readonly Members[], columns: Columns): boolean {
  const names = [...columns.keys()];
  if (names.length === 0 || names.length > MOST_MEMBERS) return true;
  const values = [...columns.values()].flat();
  const kinds = kindsOf(values);
  // One model must suit all the values, or their differences would be lost.
  if (kinds.size > 1) return names.every((name) => /^\d+$/.test(name));
  const share = (test: (name: string) => boolean): number => names.filter(test).length / names.length;
  const data = share((name) => name.length > 64 || DATA.test(name));
  const inner = values.filter((value) => value instanceof Map);
  if (data > 0.75) return true;
  if (inner.length > 0) return names.length >= 4 && areAlike(inner);
  if (names.length >= 4 && share((name) => DECLARED.test(name)) < 0.5) return true;
  // Across many objects, declared names come back and data does not.
  const filled = objects.filter((object) => object.size > 0).length;
  return filled >= 3 && names.length >= 6 && values.length < 1.5 * names.length;
}

/** Whether objects have several members, and mostly the same ones. */
function areAlike(objects: readonly Members[]): boolean {
  const names = new Set(objects.flatMap((object) => [...object.keys()]));
  const members = objects.reduce((sum, object) => sum + object.size, 0);
  return names.size >= 2 && members >= 0.75 * names.size * objects.length;
}
