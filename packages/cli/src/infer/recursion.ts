import type { Members } from '../tree/tree.js';
import { kindsOf, type Columns } from './columns.js';
import type { BackReference } from './guess.js';
import { namesAClass, soundsLikeTag } from './tags.js';

/** The objects at one place, whose form is being worked out. */
export interface Level {
  /** Says which place, also from one pass to the next. */
  readonly place: string;
  readonly depth: number;
  readonly objects: Set<Members>;
  readonly columns: Columns;
  /** Whether objects from further down have been found to belong here. */
  readonly recursive: boolean;
  readonly target: BackReference['target'];
}

/** A level that the current place is inside, and the member of it that leads there. */
export interface Ancestor {
  readonly level: Level;
  readonly through: string;
}

/** Whether objects are of the same sort as those of an ancestor. */
export function resembles(count: number, columns: Columns, { level, through }: Ancestor): boolean {
  const shared = [...columns.keys()].filter((name) => level.columns.has(name));
  const likeness = shared.length / (columns.size + level.columns.size - shared.length);
  const tag = shared.find(
    (name) =>
      (namesAClass(name) || soundsLikeTag(name)) &&
      columns.get(name)!.length === count &&
      level.columns.get(name)!.length >= level.objects.size,
  );
  if (tag !== undefined) {
    const known = new Set(level.columns.get(tag)!.filter((value) => typeof value === 'string'));
    const met = columns.get(tag)!.some((value) => known.has(value as string));
    if (met && (level.recursive || likeness >= 0.5 || columns.has(through))) return true;
    if (!met && namesAClass(tag)) return false;
  }
  if (!shared.every((name) => agree(kindsOf(columns.get(name)!), kindsOf(level.columns.get(name)!)))) return false;
  if (columns.has(through)) return likeness >= 0.5;
  // Leaves lack the member that recurs. So does the owner in `{ id, name, owner: { id, name } }`, hence the high bar.
  if (level.recursive && shared.length === columns.size && likeness >= 0.5) return true;
  return shared.length >= 6 && likeness >= 0.8;
}

function agree(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  return a.size === 0 || b.size === 0 || [...a].some((kind) => b.has(kind));
}
