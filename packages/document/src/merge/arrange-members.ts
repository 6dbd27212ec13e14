import { isBuiltIn } from '@wirefit/contract';
import type { Entry } from '../splice/entries.js';
import type { DraftNode } from '../tree/draft-node.js';
import type { SourceNode } from '../tree/source-node.js';
import type { Order } from './merger.js';

/** A member with the name that the model has for it. */
export interface NamedEntry extends Entry {
  readonly key: string;
}

interface Merged {
  readonly node: DraftNode;
  readonly old: DraftNode;
  readonly source: SourceNode;
  readonly order: Order;
}

/** Puts the members of an edited object in their order. By default the old ones keep theirs, and new ones go at the end. */
export function arrangeMembers(kept: NamedEntry[], added: NamedEntry[], merged: Merged): NamedEntry[] {
  const { node, source, order } = merged;
  const leading = added.filter(({ key }) => node.member(key)!.is('leading'));
  const entries = [...kept, ...added.filter((entry) => !leading.includes(entry))];
  if (added.length > 0 && node.isWithin((outer) => outer.is('sorted')) && isSorted(source))
    entries.sort((a, b) =>
      nameOf(a, source) < nameOf(b, source) ? -1 : nameOf(a, source) === nameOf(b, source) ? 0 : 1,
    );
  else if (order === 'value' && keepsOrder(merged) && !node.isWithin((outer) => outer.is('sorted')))
    followValue(entries, node);
  if (leading.length === 0) return entries;
  // Metadata goes first, though behind any that the model writes ahead of it.
  const names = node.children.map(({ step }) => step);
  const ahead = new Set(names.slice(0, names.indexOf(leading[0]!.key)));
  const split = entries.findIndex(({ key }) => !ahead.has(key));
  entries.splice(split < 0 ? entries.length : split, 0, ...leading);
  return entries;
}

function nameOf({ index, key }: NamedEntry, source: SourceNode): string {
  return index === undefined ? key : source.entries[index]!.name;
}

function isSorted({ entries }: SourceNode): boolean {
  return entries.every(({ name }, i) => i === 0 || entries[i - 1]!.name <= name);
}

/** JavaScript puts these first in a plain object, whatever order they were given in. */
function isIndex(name: string | number): boolean {
  return /^(0|[1-9]\d*)$/.test(name as string) && Number(name) < 2 ** 32 - 1;
}

/** Whether the value's order means anything. A schema gives its own, which shows in the value as it was read. */
function keepsOrder({ node, old, source }: Merged): boolean {
  if (!node.isFree) return false;
  const read = [...new Set(source.entries.map(({ modelName }) => modelName))].filter(
    (name) => !isIndex(name) && old.member(name),
  );
  const written = old.children.filter(({ step }) => !isIndex(step) && source.member(step as string));
  return written.every(({ step }, i) => step === read[i]);
}

/** Members that the value gives no order for stay in their slots, and the others fill the rest. */
function followValue(entries: NamedEntry[], node: DraftNode): void {
  const isMap = node.objects.some(({ given }) => isBuiltIn(given, Map));
  const ranks = new Map(node.children.map(({ step }, rank) => [step, rank]));
  const isRanked = ({ key }: NamedEntry): boolean => ranks.has(key) && (isMap || !isIndex(key));
  const ordered = entries.filter(isRanked).sort((a, b) => ranks.get(a.key)! - ranks.get(b.key)!);
  let next = 0;
  for (const [slot, entry] of entries.entries()) if (isRanked(entry)) entries[slot] = ordered[next++]!;
}
